import { setTimeout } from 'node:timers/promises';
import { Frame } from '../../common/screen/frame';

const IDLE_CHECK_MS = 100;

/** A way to a board's screen other than its shell. */
export interface FrameSource {
    /** For the user, such as "framebuffer, through the debugger". */
    readonly name: string;
    readonly intervalMs: number;
    capture(): Promise<Frame>;
}

/** Fetches frames for as long as `state` is not `ended`. One that fails is skipped, and the picture then shows as stale. */
export async function pumpFrames(
    source: FrameSource,
    state: () => 'wanted' | 'idle' | 'ended',
    show: (frame: Frame) => void
): Promise<void> {
    for (let due = performance.now(); state() !== 'ended';) {
        const frame = state() === 'wanted' ? await source.capture().catch(() => undefined) : undefined;
        if (frame && state() !== 'ended') {
            show(frame);
        }
        due = Math.max(due + (frame ? source.intervalMs : IDLE_CHECK_MS), performance.now());
        await setTimeout(due - performance.now(), undefined, { ref: false });
    }
}
