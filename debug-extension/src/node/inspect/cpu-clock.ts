import { CpuTime, Duration } from '../../common/cpu-time';
import { readWord, unlessFault, wordBytes } from '../remote/memory';
import { Target } from '../target/target';

const [DEMCR, DWT_CTRL, DWT_CYCCNT] = [0xe000edfc, 0xe0001000, 0xe0001004];
const TRACE_ON = 1 << 24;
const [COUNTS, HAS_NO_COUNTER] = [1 << 0, 1 << 25];
const KEPT_STOPS = 5;
const ZERO: Duration = { cycles: 0, seconds: 0 };

/** The time that the core has run, from its cycle counter. The counter stands still while the core is halted. */
export class CpuClock {
    reading: CpuTime = { stops: [] };
    private lastCount?: number;
    private frequencyAddress?: number;

    constructor(private readonly target: Target) { }

    /** After a reset or an attach. The next stop is zero. */
    async start(): Promise<void> {
        const counts = await this.turnOn().catch(unlessFault);
        this.frequencyAddress = counts ? await this.target.gdb.numberOf('&SystemCoreClock') : undefined;
        this.lastCount = undefined;
        this.reading = { total: counts ? ZERO : undefined, stops: [] };
    }

    reset(): void {
        this.reading = { total: this.reading.total && ZERO, stops: [] };
    }

    async noteStop(where: string): Promise<void> {
        const { remote } = this.target;
        const { total: before, stops } = this.reading;
        const registers = before && await remote.read(DWT_CTRL, 8).catch(unlessFault);
        if (!before || !registers) {
            return;
        }
        if ((registers.readUInt32LE() & COUNTS) === 0) {
            this.target.reporter.print('The firmware has turned the cycle counter off, so the CPU time starts again from zero.\n');
            return this.start().then(() => this.noteStop(where));
        }
        const count = registers.readUInt32LE(DWT_CYCCNT - DWT_CTRL);
        const cycles = (count - (this.lastCount ?? count)) >>> 0;
        const hertz = this.frequencyAddress && await readWord(remote, this.frequencyAddress).catch(unlessFault);
        // Each stretch is timed by the clock at its end, since firmware changes the clock.
        const sinceLast = { cycles, seconds: hertz ? cycles / hertz : cycles === 0 ? 0 : undefined };
        const seconds = before.seconds === undefined || sinceLast.seconds === undefined ? undefined : before.seconds + sinceLast.seconds;
        const total = { cycles: before.cycles + cycles, seconds };
        this.lastCount = count;
        this.reading = { total, stops: [...stops, { where, total, sinceLast }].slice(-KEPT_STOPS) };
    }

    private async turnOn(): Promise<boolean> {
        const { remote } = this.target;
        await remote.write(DEMCR, wordBytes(await readWord(remote, DEMCR) | TRACE_ON));
        const control = await readWord(remote, DWT_CTRL);
        if ((control & (COUNTS | HAS_NO_COUNTER)) === 0) {
            await remote.write(DWT_CTRL, wordBytes(control | COUNTS));
        }
        // On a Cortex-M0 and in QEMU the bit does not stay.
        return (await readWord(remote, DWT_CTRL) & (COUNTS | HAS_NO_COUNTER)) === COUNTS;
    }
}
