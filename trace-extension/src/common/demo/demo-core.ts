import { SimulatedTrace } from '../simulated-trace';
import { DemoFirmware, Placed } from './demo-firmware';
import { DEMO_INTERRUPTS, DemoState } from './demo-program';

/** Runs the demo program, with interrupts that nest. */
export class DemoCore implements DemoState {
    ticks = 0;
    round = 0;
    private readonly firmware = new DemoFirmware();
    private readonly trace = new SimulatedTrace(this.firmware.program, 'etm4');
    private readonly due = DEMO_INTERRUPTS.map(({ period }) => period);
    /** Only the interrupts before this one may come. */
    private level = DEMO_INTERRUPTS.length;

    /** Returns the trace of whole rounds of the main loop. */
    runUntil(time: number): Uint8Array {
        const [loop] = this.firmware.functions.get('main_loop')!.body;
        while (this.trace.time < time) {
            this.ticks++;
            this.runBody(loop);
        }
        return this.trace.take(true);
    }

    write(port: number, size: 1 | 2 | 4, value: number): void {
        this.trace.write(port, size, value);
    }

    sleep(): void {
        this.trace.sleepUntil(Math.min(...this.due));
    }

    private run(placed: Placed): void {
        const { calls, does, rounds = 1, when } = placed.statement;
        this.execute(placed.before);
        does?.(this);
        if (calls) {
            this.run(this.firmware.functions.get(calls)!);
        }
        const outer = this.round;
        for (let round = 0; round < (when?.(this) === false ? 0 : rounds); round++) {
            this.round = placed.statement.rounds ? round : outer;
            this.runBody(placed);
        }
        this.round = outer;
    }

    private runBody({ body, after }: Placed): void {
        body.forEach(inner => this.run(inner));
        this.execute(after);
    }

    private execute(addresses: readonly number[]): void {
        for (const address of addresses) {
            const urgent = this.due.findIndex(time => time <= this.trace.time);
            if (urgent >= 0 && urgent < this.level) {
                this.interrupt(urgent, address);
            }
            this.trace.instruction(address);
        }
    }

    private interrupt(index: number, returnAddress: number): void {
        const { level } = this;
        const { number, handler, period } = DEMO_INTERRUPTS[index];
        this.due[index] += period;
        this.level = index;
        this.trace.exception(number, returnAddress);
        this.run(this.firmware.functions.get(handler)!);
        this.trace.exceptionReturn();
        this.level = level;
    }
}
