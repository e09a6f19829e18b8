import { DebugProtocol } from '@vscode/debugprotocol';
import { Location } from '../breakpoints/breakpoint';
import { Breakpoints } from '../breakpoints/breakpoints';
import { Halt, wasPaused } from '../target/run-control';
import { Connection } from './connection';

export type Stop = DebugProtocol.StoppedEvent['body'];

/** GDB's reasons, and ours for the stops that GDB does not see. */
const REASONS: Record<string, string> = {
    'end-stepping-range': 'step', 'function-finished': 'step', 'location-reached': 'step', 'entry': 'entry', 'goto': 'goto'
};

const KINDS: readonly [key: string, reason: string][] =
    [['function', 'function breakpoint'], ['address', 'instruction breakpoint'], ['watch', 'data breakpoint']];

/** Reads the threads at a new stop, and says why it came. */
export async function examineStop(connection: Connection, breakpoints: Breakpoints, halt: Halt): Promise<Stop> {
    const { threads, faults, stacks, target: { reporter } } = connection;
    const watchpoint = halt.wpt ?? halt['hw-rwpt'] ?? halt['hw-awpt'];
    // Every editor asks for the stack next, and GDB is quicker with several commands at once.
    const readingStack = threads.refresh(halt['thread-id']).then(() => stacks.framesOf(threads.current));
    const [hit, faultName, stack] = await Promise.all([
        breakpoints.noteHit(watchpoint?.number ?? halt.bkptno),
        faults.activeFault(),
        readingStack
    ]);
    const [{ func, file, line, addr }] = stack;
    await connection.cpuClock.noteStop(line ? `${func} at ${file}:${line}` : `${func ?? addr}`);
    const stop = { threadId: threads.current.id, allThreadsStopped: true, hitBreakpointIds: hit && [hit.id] };
    const reason = REASONS[halt.reason ?? ''] ?? (hit ? reasonFor(hit.wanted.location) : reasonWithoutBreakpoint(halt));
    if (halt['return-value']) {
        reporter.print(`It returned ${halt['return-value']}\n`);
    }
    if (faultName && reason !== 'step') {
        const { description } = connection.fault = await faults.explain(faultName, stack);
        reporter.print(`${description}\n`);
        return { ...stop, reason: 'exception', description: `Paused on ${faultName}`, text: description };
    }
    if (watchpoint) {
        const { old, new: now, value } = halt.value ?? {};
        const text = `${watchpoint.exp.replace(/^::/, '')} ${old === undefined ? `is ${value ?? now}` : `changed from ${old} to ${now}`}`;
        reporter.print(`${text}\n`);
        return { ...stop, reason: 'data breakpoint', text };
    }
    if (reason === 'exception') {
        const description = `The target stopped with ${halt['signal-name']}: ${halt['signal-meaning']}.`;
        connection.fault = { name: halt['signal-name']!, description };
        return { ...stop, reason, text: description };
    }
    return { ...stop, reason };
}

function reasonFor(location: Location): string {
    return KINDS.find(([key]) => key in location)?.[1] ?? 'breakpoint';
}

function reasonWithoutBreakpoint(halt: Halt): string {
    if (halt.reason === 'breakpoint-hit') {
        return halt.disp === 'del' ? 'entry' : 'breakpoint';
    }
    // A trap that is none of GDB's is a BKPT instruction.
    return halt.reason !== 'signal-received' || wasPaused(halt) ? 'pause' : halt['signal-name'] === 'SIGTRAP' ? 'breakpoint' : 'exception';
}
