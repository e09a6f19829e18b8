import { Framebuffer } from '@boardside/debug-extension/lib/common/launch/launch';
import { HALTING_RATE } from '@boardside/debug-extension/lib/common/live-values';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { FrameSource } from '@boardside/device-monitor-extension/lib/node/service/frame-pump';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';

const MAX_SIDE = 1024;
const FRAME_MS = 25;
/** A frame takes far longer to read than a few variables. */
const HALTING_FRAME_MS = 5 * 1000 / HALTING_RATE;

/** Throws if the symbol cannot be that framebuffer. */
export async function framebufferSource(link: DebugLink, { symbol, width, height }: Framebuffer): Promise<FrameSource> {
    if (![width, height].every(side => Number.isInteger(side) && side > 0 && side <= MAX_SIDE)) {
        throw new Error(`A screen is 1 to ${MAX_SIDE} pixels wide and high, not ${width}×${height}.`);
    }
    // A controller keeps either whole pages or whole bytes of a row, and the Device Monitor's layout says which.
    const lengths = [width * Math.ceil(height / 8), Math.ceil(width / 8) * height];
    const locate = async (): Promise<{ address: number; length: number; halts: boolean }> => {
        const {
            values: [{ failed, text, kind, plain, address, size = 0 }],
            halts
        } = await link.request('boardside/live/read', { expressions: [symbol] });
        const length = kind === 'integer' ? lengths[0] : lengths.find(needed => needed === size) ?? lengths.find(needed => needed <= size);
        const start = kind === 'integer' ? Number(plain) : address;
        if (failed || !length || start === undefined) {
            throw new Error(
                failed ? `${symbol}: ${text}` : `${symbol} has ${size} bytes, and ${width}×${height} pixels need ${lengths[0]}.`
            );
        }
        return { address: start, length, halts };
    };
    const { halts } = await locate();
    return {
        name: `${symbol}, through the debugger${halts ? '. Each frame halts the target for a moment.' : ''}`,
        intervalMs: halts ? HALTING_FRAME_MS : FRAME_MS,
        async capture() {
            const { address, length } = await locate();
            const { values: [base64] } = await link.request('boardside/readSpans', { spans: [{ address, length }] });
            if (base64 === null) {
                throw new Error(`The memory of ${symbol} cannot be read.`);
            }
            return { width, height, hex: Buffer.from(base64, 'base64').toString('hex') };
        }
    };
}

/** Until the session ends. */
export async function showFramebuffer(board: SharedMonitor, link: DebugLink, framebuffer: Framebuffer): Promise<void> {
    const source = await framebufferSource(link, framebuffer);
    board.setFrameSource(source);
    link.once('end', () => board.frameSource === source && board.setFrameSource(undefined));
}
