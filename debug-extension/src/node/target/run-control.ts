import { EventEmitter } from 'node:events';
import { toAddress } from '../../common/gdb/remote-packets';
import { unlessRefused } from '../gdb/gdb';
import { Target } from './target';

export interface GdbFrame {
    readonly level?: string;
    readonly addr?: string;
    readonly func?: string;
    readonly file?: string;
    readonly fullname?: string;
    readonly line?: string;
}

/** GDB's `*stopped`. */
export interface Halt {
    readonly 'reason'?: string;
    readonly 'frame'?: GdbFrame;
    readonly 'thread-id'?: string;
    readonly 'bkptno'?: string;
    readonly 'disp'?: string;
    readonly 'signal-name'?: string;
    readonly 'signal-meaning'?: string;
    readonly 'wpt'?: Watchpoint;
    readonly 'hw-rwpt'?: Watchpoint;
    readonly 'hw-awpt'?: Watchpoint;
    readonly 'value'?: { readonly old?: string; readonly new?: string; readonly value?: string };
    readonly 'return-value'?: string;
}

interface Watchpoint {
    readonly number: string;
    readonly exp: string;
}

export const CONTINUE = '-exec-continue';
const LINE_STEP = /^-exec-(next|step)( |$)/;

export const wasPaused = (halt: Halt): boolean => halt['signal-name'] === 'SIGINT';

/** Whether the target runs, as the user should see it: halts that only serve the debugger are kept out of sight. */
export class RunControl extends EventEmitter<{ halt: [Halt]; run: [motion: string] }> {
    running = false;
    /** Counts every change of state, so that work on an old one can be dropped. */
    generation = 0;
    /** The command that set the target going, and from where. */
    private motion = CONTINUE;
    private origin?: GdbFrame;
    private lastHalt: Halt = {};
    private pauseWanted = false;
    private onHiddenHalt?: (halt: Halt) => void;
    /** These stand in for the breakpoints with which GDB was stepping over a call when a hidden halt made it give up. */
    private stepBreakpoints: string[] = [];

    constructor(private readonly target: Target) {
        super();
        target.gdb.on('output', text => {
            if (/Cannot insert (hardware )?breakpoint 0/.test(text)) {
                target.reporter.notify(
                    'warning',
                    'The core has no comparator left for the step, so it stopped early. Remove a breakpoint.'
                );
            }
        });
        target.gdb.on('record', (name, results) => {
            if (name === 'running' && !this.running) {
                this.setRunning(true);
                this.emit('run', this.motion);
            } else if (name === 'stopped') {
                this.takeHalt(results as Halt);
            } else if (name === 'aborted') {
                target.reporter.notify('warning', String(results.msg));
            }
        });
    }

    /** `command` is one of GDB's `-exec` commands, or a console command that runs in the background. */
    async resume(command: string): Promise<void> {
        [this.motion, this.origin] = [command, this.lastHalt.frame];
        await this.send(command);
    }

    /** Also ends a function call in an expression. */
    pause(): void {
        this.pauseWanted = this.running;
        this.target.proxy.core.pause();
    }

    /** For a pause that found nothing running. */
    dropPause(): void {
        this.target.proxy.core.cancelPause();
    }

    /** Halts the target out of sight, and leaves it so. Resolves to what makes it go on. */
    async halt(): Promise<() => Promise<void>> {
        if (!this.running) {
            return async () => undefined;
        }
        const { core } = this.target.proxy;
        const halted = new Promise<Halt>(resolve => this.onHiddenHalt = resolve);
        core.pause();
        const halt = await Promise.race([halted, this.target.lost.then(error => Promise.reject(error))]);
        const stepEnds = core.breakpointsAtPause.filter(address => !core.breakpoints.has(address));
        this.setRunning(false);
        return async () => {
            this.running = true;
            await (wasPaused(halt) && !this.pauseWanted ? this.goOn(stepEnds) : this.takeHalt(halt));
        };
    }

    async whileHalted<T>(action: () => Promise<T>): Promise<T> {
        const goOn = await this.halt();
        try {
            return await action();
        } finally {
            await goOn();
        }
    }

    private async goOn(stepEnds: readonly number[]): Promise<void> {
        if (this.motion !== CONTINUE) {
            for (const address of stepEnds) {
                const inserting = this.target.gdb.command<{ bkpt: { number: string } }>(`-break-insert *${toAddress(address)}`);
                this.stepBreakpoints.push(...await inserting.then(({ bkpt }) => [bkpt.number], unlessRefused) ?? []);
            }
        }
        await this.send(this.stepBreakpoints.length === 0 && LINE_STEP.test(this.motion) ? this.motion : CONTINUE);
    }

    private takeHalt(halt: Halt): void {
        this.dropPause();
        const onHiddenHalt = this.onHiddenHalt;
        this.onHiddenHalt = undefined;
        if (onHiddenHalt) {
            return onHiddenHalt(halt);
        }
        const endsStep = this.stepBreakpoints.includes(halt.bkptno ?? '');
        if (this.stepBreakpoints.length > 0) {
            this.target.gdb.command(`-break-delete ${this.stepBreakpoints.splice(0).join(' ')}`).catch(() => undefined);
        }
        const onSameLine = halt.frame?.line === this.origin?.line && halt.frame?.func === this.origin?.func;
        if (endsStep && onSameLine && LINE_STEP.test(this.motion) && !this.pauseWanted) {
            this.send(this.motion).catch(() => this.takeHalt({ ...halt, bkptno: undefined }));
            return;
        }
        this.lastHalt = endsStep ? { ...halt, reason: 'end-stepping-range', bkptno: undefined } : halt;
        this.pauseWanted = false;
        this.setRunning(false);
        this.emit('halt', this.lastHalt);
    }

    private async send(command: string): Promise<void> {
        await (command.startsWith('-') ? this.target.gdb.command(command) : this.target.gdb.console(command));
    }

    private setRunning(running: boolean): void {
        this.running = running;
        this.generation++;
    }
}
