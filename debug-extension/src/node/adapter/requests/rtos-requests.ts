import { RTOS_REQUEST, RtosReport, StackUsage } from '../../../common/rtos/rtos-report';
import { KernelThreads } from '../../rtos/kernels';
import { labelOf } from '../../rtos/rtos';
import { ProcessStack, measureStacks } from '../../rtos/stack-usage';
import { Connection } from '../connection';
import { Session } from '../session';
import { Requests, whenHalted } from './access';

const XPSR_EXCEPTION = 0x1ff;

export function rtosRequests(session: Session): Requests {
    return { [RTOS_REQUEST]: () => whenHalted(session, report) };
}

async function report(connection: Connection): Promise<RtosReport> {
    const kernel = await connection.threads.readKernel();
    if (!kernel) {
        return { threads: [], notes: [] };
    }
    const { rtos, threads, problem } = kernel;
    if (problem) {
        return { kernel: rtos.name, threads: [], notes: [`The threads are not shown: ${problem}.`] };
    }
    const stacks = await measureStacks(connection.target.remote, rtos, threads, await readProcessStack(connection));
    return {
        kernel: rtos.name,
        threads: threads.map((thread, index) => {
            const { address, state, priority, current } = thread;
            const id = connection.threads.listedId(thread);
            return { id, address, name: labelOf(thread), state, priority, current, stack: stacks[index] };
        }),
        notes: adviceOn(kernel, stacks)
    };
}

async function readProcessStack({ focus, threads, target: { gdb, dialect, remote } }: Connection): Promise<ProcessStack> {
    const place = await focus.enter({ gdbThread: threads.current.gdbThread, level: 0 });
    const register = (name: string): Promise<number | undefined> => gdb.numberOf(`(unsigned)$${name}`, place);
    const inHandler = ((await register('xpsr') ?? await register('xPSR') ?? 0) & XPSR_EXCEPTION) !== 0;
    return { inHandler, pointer: inHandler ? await register('psp') ?? await dialect.readPsp?.(remote) : await register('sp') };
}

function adviceOn({ rtos: { advice }, threads }: KernelThreads, stacks: readonly StackUsage[]): string[] {
    const figures: [what: string, known: boolean, remedy?: string][] = [
        ['thread names', threads.some(({ name }) => name), advice.names],
        ['stack sizes', stacks.some(({ size }) => size !== undefined), advice.sizes],
        ['high-water marks', stacks.some(({ untouched }) => untouched !== undefined), advice.peaks]
    ];
    return figures.filter(([, known, remedy]) => !known && remedy).map(([what, , remedy]) => `For ${what}, ${remedy}.`);
}
