import { HALTING_RATE, LiveRequests, LiveResponses, MAX_EXPRESSIONS, MAX_RATE, PlainValue } from '../../../common/live-values';
import { LiveGdb } from '../../live/live-gdb';
import { LiveReader } from '../../live/live-reader';
import { Sampler } from '../../live/sampler';
import { Connection } from '../connection';
import { Session } from '../session';
import { Requests, changing } from './access';

const MAX_SAMPLERS = 16;

/** These take no turn with the main GDB, so nothing that the user does there holds them up. */
export function liveRequests(session: Session): Requests {
    const readers = new WeakMap<Connection, Promise<LiveReader>>();
    const samplers = new Map<number, Sampler>();
    let lastId = 0;

    const reader = async (): Promise<LiveReader> => {
        const connection = session.ready ?? await session.use(current => current);
        if (!readers.has(connection)) {
            const connecting = session.use(() => connection.liveMemory());
            readers.set(connection, connecting.then(async live => new LiveReader(await LiveGdb.start(connection.target, live), live)));
        }
        return readers.get(connection)!;
    };

    const read = async (expressions: readonly string[]): Promise<LiveResponses['boardside/live/read']> => {
        if (expressions.length > MAX_EXPRESSIONS) {
            throw new Error(`At most ${MAX_EXPRESSIONS} values can be read at once. Collapse or remove some.`);
        }
        const current = await reader();
        return { values: await current.read(expressions), halts: current.halts };
    };

    /** A halted target gives one row, with the values that it has stopped at. */
    const rowsOf = (expressions: readonly string[]): () => Promise<(PlainValue | null)[] | undefined> => {
        let wasRunning = true;
        return async () => {
            const running = session.ready?.control.running;
            const isDue = running !== undefined && (running || wasRunning);
            wasRunning = running ?? wasRunning;
            return isDue ? read(expressions).then(({ values }) => values.map(({ plain }) => plain ?? null), () => undefined) : undefined;
        };
    };

    return {
        'boardside/live/read': ({ expressions }: LiveRequests['boardside/live/read']) => read(expressions),
        'boardside/live/children': async ({ expression }: LiveRequests['boardside/live/children']) =>
            ({ children: await (await reader()).gdb.childrenOf(expression) }),
        'boardside/live/write': async ({ expression, value }: LiveRequests['boardside/live/write']) => {
            const { gdb } = await reader();
            await (session.ready?.control.running ? gdb.assign(expression, value) : changing(session, () => gdb.assign(expression, value)));
        },
        'boardside/live/start': async ({
            expressions,
            rate: wanted
        }: LiveRequests['boardside/live/start']): Promise<LiveResponses['boardside/live/start']> => {
            if (!(wanted > 0 && wanted <= MAX_RATE) || expressions.length === 0 || samplers.size === MAX_SAMPLERS) {
                throw new Error(
                    `Give at least one expression and a rate of up to ${MAX_RATE} a second. At most ${MAX_SAMPLERS} recordings run at once.`
                );
            }
            const { values, halts } = await read(expressions);
            const bad = values.findIndex(({ kind }) => !kind);
            if (bad >= 0) {
                const { failed, text } = values[bad];
                throw new Error(`${expressions[bad]}: ${failed ? text : 'It is a structure or an array. Name its members.'}`);
            }
            const rate = halts ? Math.min(wanted, HALTING_RATE) : wanted;
            samplers.set(++lastId, new Sampler(rate, rowsOf(expressions)));
            return { id: lastId, kinds: values.map(({ kind }) => kind!), rate, halts };
        },
        'boardside/live/take': ({ id, stop }: LiveRequests['boardside/live/take']) => {
            const sampler = samplers.get(id);
            if (!sampler) {
                throw new Error('That recording has ended.');
            }
            if (stop) {
                sampler.stop();
                samplers.delete(id);
            }
            return sampler.take();
        }
    };
}
