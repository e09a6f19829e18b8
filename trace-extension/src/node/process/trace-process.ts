import { ChildProcess, fork } from 'node:child_process';
import { TraceService } from '../../common/trace-protocol';
import { Call, Reply } from './messages';

const METHODS: Record<keyof TraceService, 'starts' | 'needs'> = {
    prepare: 'starts', open: 'starts', close: 'needs', clear: 'needs', configure: 'needs', setHalted: 'needs', status: 'needs',
    messages: 'starts', graph: 'starts', top: 'starts', exportTimeline: 'starts', saveRaw: 'starts', takeHistory: 'starts',
    history: 'starts', findInHistory: 'starts', walk: 'starts', setFraming: 'needs'
};

/**
 * The trace service in a process of its own, started at its first use, so that no flood of trace slows the IDE.
 * A worker thread would not do: serialport's poller runs only on the main thread.
 */
export function createTraceProcess(modulePath: string): TraceService {
    const waiting = new Map<number, (reply: Omit<Reply, 'id'>) => void>();
    let child: ChildProcess | undefined;
    let lastId = 0;
    const start = (): ChildProcess => {
        const ended = (): void => {
            child = undefined;
            waiting.forEach(answer => answer({ problem: 'The trace decoder has ended unexpectedly. Open the source again.' }));
        };
        // It must not inherit an inspector's port.
        return fork(modulePath, { execArgv: [], serialization: 'advanced' })
            .on('message', (reply: Reply) => waiting.get(reply.id)?.(reply)).on('error', ended).on('exit', ended);
    };
    const call = (method: keyof TraceService, args: unknown[]): Promise<unknown> => new Promise((resolve, reject) => {
        const id = ++lastId;
        waiting.set(id, ({ value, problem }) => {
            waiting.delete(id);
            if (problem === undefined) {
                resolve(value);
            } else {
                reject(new Error(problem));
            }
        });
        (child ??= start()).send({ id, method, args } satisfies Call);
    });
    return Object.fromEntries(Object.entries(METHODS).map(([method, use]) => [method,
        async (...args: unknown[]): Promise<unknown> => child || use === 'starts' ? call(method as keyof TraceService, args) : undefined
    ])) as unknown as TraceService;
}
