import { Socket } from 'node:net';
import { PacketReader, framed } from '../../common/gdb/remote-packets';
import { LiveMemory, Span, unlessFault } from '../remote/memory';

/** r0 to r15 and xPSR. The PC is in no function, so no local can be mistaken for one that is in scope. */
const REGISTERS = `${'00'.repeat(15 * 4)}f0ffffff00000001`;

const ANSWERS: readonly [RegExp, string][] = [
    [/^qSupported/, 'PacketSize=1000;QStartNoAckMode+'], [/^\?/, 'S05'], [/^g/, REGISTERS], [/^qAttached/, '1'], [/^(QStartNoAck|H)/, 'OK']
];

export interface Read extends Span {
    readonly bytes: Buffer;
}

/** Looks to GDB like a target that is always halted, and has the memory of the one that runs. */
export class MemoryStub {
    /** What GDB has read since this was last emptied. */
    reads: Read[] = [];
    allowsWrites = false;

    constructor(private readonly live: LiveMemory) { }

    serve(gdb: Socket): void {
        let acknowledgement = '+';
        const reader = new PacketReader({
            onPacket: async packet => {
                gdb.write(acknowledgement + framed(await this.answer(packet).catch(() => 'E01')));
                acknowledgement = packet === 'QStartNoAckMode' ? '' : acknowledgement;
            },
            onDamage: () => undefined,
            onSignal: () => undefined
        });
        gdb.setEncoding('latin1').on('data', (chunk: string) => reader.push(chunk));
    }

    private async answer(packet: string): Promise<string> {
        const [, access, start, size, data] = /^([mM])(\w+),(\w+):?(\w*)/.exec(packet) ?? [];
        const [address, length] = [parseInt(start, 16), parseInt(size, 16)];
        if (access === 'm') {
            const bytes = await this.live.visit(memory => memory.read(address, length)).catch(unlessFault);
            this.reads.push(...bytes ? [{ address, length, bytes }] : []);
            return bytes?.toString('hex') ?? 'E01';
        }
        if (access === 'M' && this.allowsWrites) {
            await this.live.visit(memory => memory.write(address, Buffer.from(data, 'hex')));
            return 'OK';
        }
        return /^[MGP]/.test(packet) ? 'E01' : ANSWERS.find(([pattern]) => pattern.test(packet))?.[1] ?? '';
    }
}
