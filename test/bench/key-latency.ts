import { setTimeout } from 'node:timers/promises';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { ZEPHYR_PROMPT } from '../support/pty';
import { Result, lineTimeMs, median } from './result';
import { openUartPty } from './uart-pty';

const PRESSES = 31;
const SETTLE_MS = 10_000;
const FRAME_END = 'DUMP_END\r\n';
const MOST_MS = 50;

/** Resolves to the wall-clock times of the next key release and of the first screen refresh with other pixels. */
const WATCH_PAGE = `void (window.watched = new Promise(resolve => {
    const context = document.querySelector('canvas[aria-label="Device screen"]').getContext('2d');
    const before = context.getImageData(0, 0, 128, 64).data;
    let released;
    addEventListener('keyup', event => released = event.timeStamp, { once: true, capture: true });
    context.putImageData = (image, ...place) => {
        CanvasRenderingContext2D.prototype.putImageData.call(context, image, ...place);
        if (image.data.some((value, at) => value !== before[at])) {
            requestAnimationFrame(() => resolve([released, performance.now()].map(time => performance.timeOrigin + time)));
        }
    };
}))`;

/** In Chromium, with the default poll running. */
export async function keyLatency(): Promise<Result> {
    let sent = '';
    const progress: { at: number; length: number }[] = [];
    const onSend = bytes => {
        sent += bytes.toString('latin1');
        progress.push({ at: performance.timeOrigin + performance.now(), length: sent.length });
    };
    const pty = openUartPty(115200, { onSend });
    const [ide, browser] = await Promise.all([startIde({ folder: null, device: pty.path }), launchBrowser()]);
    try {
        const { page, canvas } = new MonitorPage(await openPage(browser, ide.url));
        await canvas.click();
        await setTimeout(SETTLE_MS);
        const samples = [];
        for (let press = 0; press < PRESSES; press++) {
            // Spreads the presses over the poll's cycle.
            await setTimeout(300 + press * 200 / PRESSES);
            await page.evaluate(WATCH_PAGE);
            await page.keyboard.press(press % 2 === 0 ? 'ArrowDown' : 'ArrowUp');
            const [released, changed] = await page.evaluate<number[]>('watched');
            const needed = lineTimeMs(bytesNeeded(sent, progress.findLast(({ at }) => at <= released).length), 115200);
            samples.push({ took: changed - released, needed, extra: changed - released - needed });
        }
        const [took, needed, extra] = ['took', 'needed', 'extra'].map(name => median(samples.map(sample => sample[name])));
        return {
            what: 'Key to changed pixels', ours: `${took.toFixed(0)} ms`, beside: `the line: ${needed.toFixed(0)} ms`,
            outcome: `+${extra.toFixed(0)} ms (worst +${Math.max(...samples.map(sample => sample.extra)).toFixed(0)})`,
            goal: `≤ +${MOST_MS} ms`, met: extra <= MOST_MS
        };
    } finally {
        await Promise.all([browser.close(), ide.stop(), pty.close()]);
    }
}

/** The rest of a dump that was under way at `from`, which nothing can stop, then the key's exchange and one frame. */
function bytesNeeded(sent: string, from: number): number {
    const underWay = sent.lastIndexOf('u8g2 dump', from) > sent.lastIndexOf(FRAME_END, from);
    const rest = underWay ? sent.indexOf(FRAME_END, from) + FRAME_END.length + ZEPHYR_PROMPT.length - from : 0;
    const key = sent.indexOf('desktop key', from);
    return rest + sent.indexOf(FRAME_END, key) + FRAME_END.length - key;
}
