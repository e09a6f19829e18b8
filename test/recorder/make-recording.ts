import { Recorder } from '../../device-monitor-extension/src/node/recording/recorder';
import { SIGNATURE } from '../../device-monitor-extension/src/node/recording/signature';

export const START = Date.UTC(2026, 0, 1);

/** A 128×64 picture of its own for each number, with a quarter of noise. */
export function frameOf(number: number) {
    let seed = number + 1;
    const bytes = Buffer.alloc(1024).map((_, at) => at < 256 ? (seed = Math.imul(seed, 1664525) + 1013904223) >>> 24 : at >> 5);
    return { width: 128, height: 64, hex: Buffer.from(bytes).toString('hex') };
}

/** A recorder whose clock the test sets with `at`, in milliseconds from `START`. */
export function recorderOnTestClock() {
    let now = START;
    return { recorder: new Recorder(() => now), at: (ms: number) => now = START + ms };
}

export function makeRecording(script: (recorder: Recorder, at: (ms: number) => void) => void): Buffer {
    const { recorder, at } = recorderOnTestClock();
    const blocks = [SIGNATURE];
    script(recorder.on('block', block => blocks.push(block)), at);
    recorder.seal();
    return Buffer.concat(blocks);
}
