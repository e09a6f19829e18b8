import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CustomRequests, CustomResponses } from '../../../common/debug-messages';
import { toAddress } from '../../../common/gdb/remote-packets';
import { unlessRefused } from '../../gdb/gdb';
import { readAsFarAsPossible } from '../../inspect/readable-range';
import { unlessFault } from '../../remote/memory';
import { Connection } from '../connection';
import { Session } from '../session';
import { Requests, changing } from './access';

const MAX_BYTES = 2 ** 20;

export function memoryRequests(session: Session): Requests {
    return {
        'readMemory': ({ memoryReference, offset, count }: Dap.ReadMemoryArguments) => session.use(async connection => {
            const address = await addressOf(connection, memoryReference, offset);
            const length = Math.min(checkedLength(count), 2 ** 32 - address);
            const { bytes, unreadable } = await connection.visitMemory(memory => readAsFarAsPossible(memory, address, length));
            return { address: toAddress(address), data: bytes.toString('base64'), unreadableBytes: unreadable || undefined };
        }),
        'writeMemory': async ({ memoryReference, offset, data }: Dap.WriteMemoryArguments) => {
            const bytes = Buffer.from(data, 'base64');
            const write = async (connection: Connection): Promise<object> => {
                const address = await addressOf(connection, memoryReference, offset);
                await connection.visitMemory(memory => memory.write(address, bytes));
                return { bytesWritten: bytes.length };
            };
            checkedLength(bytes.length);
            return await session.use(async connection => connection.control.running && write(connection)) || changing(session, write);
        },
        'boardside/variablesIn': ({ address, length, frameId }: CustomRequests['boardside/variablesIn']) =>
            session.use(async connection => {
                const place = connection.placeOf(frameId);
                const all = await connection.variables.scopes.placed(place && (await connection.focus.enter(place)));
                return {
                    variables: all.filter(variable => variable.address < address + length && variable.address + variable.size > address)
                };
            }),
        'boardside/readSpans': ({ spans }: CustomRequests['boardside/readSpans']) =>
            session.use(async (connection): Promise<CustomResponses['boardside/readSpans']> => {
                checkedLength(spans.reduce((sum, { length }) => sum + length, 0));
                const values: (string | null)[] = [];
                await connection.visitMemory(async memory => {
                    for (const { address, length } of spans) {
                        values.push((await memory.read(address, length).catch(unlessFault))?.toString('base64') ?? null);
                    }
                });
                return { values, halts: connection.control.running && (await connection.liveMemory()).halts };
            })
    };
}

function checkedLength(count: number): number {
    if (!Number.isInteger(count) || count < 0 || count > MAX_BYTES) {
        throw new Error(`Ask for at most ${MAX_BYTES} bytes at a time.`);
    }
    return count;
}

/** A number, or an expression: the value of a pointer or of an integer, or the place of anything else. */
async function addressOf({ control, focus, target: { gdb } }: Connection, reference: string, offset = 0): Promise<number> {
    const evaluate = async (): Promise<number> => {
        const place = await focus.enter();
        const isNumber = /^[^{"]/.test(await gdb.evaluate(reference, place).catch(unlessRefused) ?? '');
        // The last says what is wrong with it.
        return await gdb.numberOf(isNumber ? `(unsigned)(${reference})` : `&(${reference})`, place)
            ?? gdb.evaluate(reference, place).then(() => NaN);
    };
    const address = (/^\s*(0x[\da-f]+|\d+)\s*$/i.test(reference) ? Number(reference) : await control.whileHalted(evaluate)) + offset;
    if (!(address >= 0 && address < 2 ** 32)) {
        throw new Error(`"${reference}" is no address of this target. Give one such as 0x20000000, or an expression such as &buffer.`);
    }
    return address;
}
