import { resumes } from '../../common/gdb/remote-packets';
import { CoreRegisters } from './core-registers';
import { LiveMemory, Memory } from './memory';
import { PLAIN_TRAP, RANGE_STEP, RangeStepper } from './range-stepper';
import { RemoteClient } from './remote-client';

const CONTINUE = /^(c|vCont;c(:[^;]+)?)$/;
/** Only a step over a WFI takes longer. */
const STEP_PATIENCE_MS = 200;

/** Lets us pause the core and visit its memory while GDB believes that it has the link to itself. */
export class SharedCore implements LiveMemory {
    readonly halts = true;
    /** Where GDB has breakpoints just now, its own for stepping among them. */
    readonly breakpoints = new Set<number>();
    /** The same at the moment of the last pause, after which GDB takes its own out. */
    breakpointsAtPause: readonly number[] = [];
    readonly registers: CoreRegisters;
    readonly stepper: RangeStepper;
    private readonly visits: (() => Promise<void>)[] = [];
    private visiting?: Promise<void>;
    /** The packet that has set the core going. */
    private motion?: string;
    private interrupted = false;
    private pauseWanted = false;
    private flashing = false;
    private thread = '';

    constructor(private readonly remote: RemoteClient) {
        this.registers = new CoreRegisters(remote);
        this.stepper = new RangeStepper(remote, this.registers, this.breakpoints);
    }

    /** Passes on one of GDB's packets, and resolves to the reply. */
    async relay(packet: string, onOutput: (packet: string) => void): Promise<string> {
        if (resumes(packet)) {
            return RANGE_STEP.test(packet) ? this.stepper.step(packet, motion => this.run(motion, onOutput)) : this.run(packet, onOutput);
        }
        await this.visiting;
        this.flashing = /^vFlash(Erase|Write)/.test(packet);
        const reply = await this.remote.exchange(packet, onOutput);
        this.registers.overhear(packet, reply);
        const [, action, address] = /^([Zz])[01],(\w+)/.exec(packet) ?? [];
        if (action && reply === 'OK') {
            this.breakpoints[action === 'Z' ? 'add' : 'delete'](parseInt(address, 16));
        }
        this.attendToVisits();
        return reply;
    }

    /** Holds until GDB has been told, however many single steps or false conditions come between. */
    pause(): void {
        this.pauseWanted = true;
        if (this.runsFreely) {
            this.interrupt();
        } else {
            // An interrupted step could end inside a call that GDB has not seen begin.
            setTimeout(() => this.pauseWanted && this.interrupt(), STEP_PATIENCE_MS).unref();
        }
    }

    cancelPause(): void {
        this.pauseWanted = false;
    }

    visit<T>(action: (memory: Memory) => Promise<T>): Promise<T> {
        return new Promise((resolve, reject) => {
            this.visits.push(() => action(this.remote).then(resolve, reject));
            this.attendToVisits();
        });
    }

    private get runsFreely(): boolean {
        return CONTINUE.test(this.motion ?? '') || this.motion?.startsWith('F') === true;
    }

    private async run(packet: string, onOutput: (packet: string) => void): Promise<string> {
        for (;;) {
            while (this.visiting) {
                await this.visiting;
            }
            // The answer to a semihosting call must reach the probe.
            if (this.pauseWanted && !packet.startsWith('F')) {
                this.breakpointsAtPause = [...this.breakpoints];
                return `T02${this.thread}`;
            }
            [this.motion, this.interrupted] = [packet, false];
            this.registers.forget();
            const reply = await this.remote.exchange(packet, onOutput).finally(() => this.motion = undefined);
            this.thread = /thread:[^;]+;/.exec(reply)?.[0] ?? this.thread;
            this.attendToVisits();
            if (!this.interrupted || !await this.isOurHalt(packet, reply)) {
                return reply;
            }
            packet = packet.startsWith('F') ? 'c' : packet;
        }
    }

    /** Some servers report an interrupt as they do a breakpoint. */
    private async isOurHalt(packet: string, reply: string): Promise<boolean> {
        if (/^[ST](00|02|11)/.test(reply)) {
            return true;
        }
        const pc = CONTINUE.test(packet) && PLAIN_TRAP.test(reply) ? await this.registers.readPc() : undefined;
        return pc !== undefined && !this.breakpoints.has(pc);
    }

    private attendToVisits(): void {
        if (this.visits.length === 0 || this.flashing) {
            return;
        }
        if (this.motion === undefined) {
            this.visiting ??= this.makeVisits();
        } else if (this.runsFreely) {
            this.interrupt();
        }
    }

    private async makeVisits(): Promise<void> {
        for (let visit = this.visits.shift(); visit; visit = this.visits.shift()) {
            await visit();
        }
        this.visiting = undefined;
    }

    private interrupt(): void {
        if (this.motion !== undefined && !this.interrupted) {
            this.interrupted = true;
            this.remote.interrupt();
        }
    }
}
