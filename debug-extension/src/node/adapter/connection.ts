import { DebugProtocol } from '@vscode/debugprotocol';
import { BreakpointInstaller } from '../breakpoints/breakpoint-installer';
import { CpuClock } from '../inspect/cpu-clock';
import { Disassembler } from '../inspect/disassembler';
import { Fault, Faults } from '../inspect/faults';
import { Focus, Place } from '../inspect/focus';
import { SourceMap } from '../inspect/source-map';
import { Stacks } from '../inspect/stacks';
import { Threads } from '../inspect/threads';
import { Variables } from '../inspect/variables';
import { LiveMemory, Memory } from '../remote/memory';
import { RttPoller } from '../rtt/rtt-poller';
import { CONTINUE, RunControl } from '../target/run-control';
import { Target } from '../target/target';

/** Everything that knows one build on one connected target. A restart makes a new one, so nothing of the old build is left. */
export class Connection {
    readonly control: RunControl;
    readonly focus: Focus;
    readonly threads: Threads;
    readonly stacks: Stacks;
    readonly variables: Variables;
    readonly faults: Faults;
    readonly disassembler: Disassembler;
    readonly cpuClock: CpuClock;
    readonly installer: BreakpointInstaller;
    rtt?: RttPoller;
    /** What the target is stopped in. */
    fault?: Fault;
    private live?: Promise<LiveMemory>;

    constructor(readonly target: Target) {
        const sources = new SourceMap(target.gdb, target.launch);
        this.control = new RunControl(target);
        this.focus = new Focus(target);
        this.threads = new Threads(target);
        this.stacks = new Stacks(target, this.focus, sources);
        this.variables = new Variables(target.gdb, this.focus);
        this.faults = new Faults(target);
        this.disassembler = new Disassembler(target.gdb, sources);
        this.cpuClock = new CpuClock(target);
        this.installer = new BreakpointInstaller(target, sources, this.faults);
    }

    /** Without an id, whatever is on the core. */
    placeOf(frameId?: number): Place | undefined {
        return frameId === undefined || this.control.running ? undefined : this.stacks.frame(frameId);
    }

    async stackTrace({
        threadId,
        startFrame = 0,
        levels
    }: DebugProtocol.StackTraceArguments): Promise<DebugProtocol.StackTraceResponse['body']> {
        const frames = await this.stacks.framesOf(this.threads.get(threadId));
        const culprit = frames.findIndex(frame => frame === this.fault?.culprit);
        // Editors then show the line that faulted, and not the handler's.
        const stackFrames = frames.map(frame => this.stacks.describe(frame)).map((frame, index): DebugProtocol.StackFrame =>
            index < culprit ? { presentationHint: 'subtle', ...frame } : frame);
        return { stackFrames: stackFrames.slice(startFrame, levels ? startFrame + levels : undefined), totalFrames: frames.length };
    }

    async resume(command: string): Promise<void> {
        await this.focus.enterForCode();
        if (command === CONTINUE) {
            this.target.proxy.core.stepper.forgetCode();
        }
        // A breakpoint's condition can come up in a long run.
        this.target.readCodeFromFile(command !== CONTINUE);
        await this.control.resume(command);
    }

    /** What reaches memory while the target runs. */
    liveMemory(): Promise<LiveMemory> {
        const { target, control } = this;
        return this.live ??= target.dialect.takesSecondClient ? control.whileHalted(() => target.liveMemory()) : target.liveMemory();
    }

    /** Whether the target runs or not. */
    async visitMemory<T>(action: (memory: Memory) => Promise<T>): Promise<T> {
        const { remote, dialect, endpoint: { liveMemory } } = this.target;
        if (this.control.running) {
            return (await this.liveMemory()).visit(action);
        }
        return action({
            read: (address, length) => remote.read(address, length),
            write: (address, bytes) => liveMemory?.visit(memory => memory.write(address, bytes))
                ?? dialect.write?.(remote, address, bytes) ?? remote.write(address, bytes)
        });
    }

    forgetStop(): void {
        this.stacks.clear();
        this.variables.clear();
        this.fault = undefined;
    }
}
