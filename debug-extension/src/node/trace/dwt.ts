import { SwoConfig } from '../../common/trace/swo-config';
import { SwoLine } from '../../common/trace/swo-line';
import { Memory } from '../remote/memory';
import { Reporter } from '../reporter';
import { Component } from './component';

const [DWT, CTRL] = [0xe0001000, 0];
const [COUNTS, SLOW_TAP, SYNC_OFTEN, PC_SAMPLES, EXCEPTIONS] = [1 << 0, 1 << 9, 1 << 10, 1 << 12, 1 << 16];
const [HAS_NO_COUNTER, HAS_NO_PACKETS] = [1 << 25, 1 << 27];
const OUR_BITS = 0x7fffff;

/** Each time between PC samples that the DWT can count, the shortest first. */
const PERIODS = [64, 1024].flatMap(tap => Array.from({ length: 16 }, (_, reload) =>
    ({ cycles: tap * (reload + 1), bits: (tap === 1024 ? SLOW_TAP : 0) | reload << 1 })));
const [SAMPLE_BYTES, TIMESTAMP_BYTES] = [5, 3];
/** The rest of the line is for messages and exceptions. */
const SHARE_OF_LINE = 0.5;
/** More would tell a profiler nothing new. */
const MAX_SAMPLES_PER_SECOND = 100_000;

/** Resolves to whether it sends PC samples or exception packets. */
export async function startDwt(memory: Memory, config: SwoConfig, line: SwoLine | undefined, reporter: Reporter): Promise<boolean> {
    const dwt = new Component(memory, DWT);
    await dwt.unlock();
    const control = await dwt.read(CTRL);
    const wanted = Boolean(config.profile || config.exceptions);
    if (control & (HAS_NO_COUNTER | HAS_NO_PACKETS)) {
        if (wanted) {
            reporter.notify('warning', 'This core\'s DWT sends no packets, so "profile" and "exceptions" have no effect.');
        }
        return false;
    }
    const quiet = control & ~OUR_BITS | COUNTS | SYNC_OFTEN | (config.profile ? periodBits(config, line, reporter) : 0);
    // The period must not change while samples are on.
    await dwt.write([CTRL, control & ~PC_SAMPLES], [CTRL, quiet],
        [CTRL, quiet | (config.profile ? PC_SAMPLES : 0) | (config.exceptions ? EXCEPTIONS : 0)]);
    return wanted;
}

function periodBits({ timestamps }: SwoConfig, line: SwoLine | undefined, reporter: Reporter): number {
    const longest = PERIODS.at(-1)!;
    if (!line) {
        return longest.bits;
    }
    const capacity = line.bytesPerSecond / (SAMPLE_BYTES + (timestamps ? TIMESTAMP_BYTES : 0));
    const limit = Math.min(capacity * SHARE_OF_LINE, MAX_SAMPLES_PER_SECOND);
    const { cycles, bits } = PERIODS.find(period => line.clockHz / period.cycles <= limit) ?? longest;
    const rate = line.clockHz / cycles;
    if (rate > capacity) {
        reporter.notify('warning', 'Even the fewest PC samples are more than the line carries, so packets will be lost. ' +
            `Raise "swoConfig.swoFrequency" to ${Math.ceil(line.baud * rate / capacity)} or more.`);
    }
    return bits;
}
