import { setTimeout } from 'node:timers/promises';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openDemoPty } from '../support/pty';
import { COUNT_FRAMES } from './count-frames';
import { Result } from './result';

const BROWSERS = 10;
const SETTLE_MS = 15_000;
const MEASURE_MS = 30_000;

/** One browser on a board with a moving screen, and then ten. */
export async function sharedLab(): Promise<Result[]> {
    const board = await openDemoPty({ animate: true });
    let bytesFromBoard = 0;
    board.tamper = bytes => (bytesFromBoard += bytes.length, bytes);
    const ide = await startIde({ device: board.path });
    const [browsers, pages] = [[], []];
    async function measureWith(count: number) {
        while (pages.length < count) {
            browsers.push(await launchBrowser());
            pages.push(await openPage(browsers.at(-1), ide.url));
            await new MonitorPage(pages.at(-1)).canvas.waitFor();
            await pages.at(-1).evaluate(COUNT_FRAMES);
        }
        const sample = async () => ({
            bytes: bytesFromBoard + board.received.length,
            at: performance.now(),
            frames: await Promise.all(pages.map(page => page.evaluate('[framesShown, performance.now()]')))
        });
        await setTimeout(SETTLE_MS);
        const [before, , after] = [await sample(), await setTimeout(MEASURE_MS), await sample()];
        const rates = after.frames.map(([frames, at], index) => (frames - before.frames[index][0]) * 1000 / (at - before.frames[index][1]));
        return { slowest: Math.min(...rates), traffic: (after.bytes - before.bytes) * 1000 / (after.at - before.at) };
    }
    try {
        const [one, ten] = [await measureWith(1), await measureWith(BROWSERS)];
        const [share, traffic] = [ten.slowest / one.slowest, ten.traffic / one.traffic];
        return [{
            what: 'The slowest of ten browsers on one board', ours: `${ten.slowest.toFixed(2)} frames/s`,
            beside: `one browser: ${one.slowest.toFixed(2)}/s`, outcome: `${(share * 100).toFixed(1)}%`, goal: '≥ 90%', met: share >= 0.9
        }, {
            // A frame more or less in the window is 0.7%.
            what: 'Traffic on the line meanwhile', ours: `${ten.traffic.toFixed(0)} B/s`,
            beside: `one browser: ${one.traffic.toFixed(0)} B/s`, outcome: `${traffic.toFixed(3)}×`, goal: '≤ 1×, to a frame',
            met: traffic <= 1.007
        }];
    } finally {
        await Promise.all([...browsers.map(browser => browser.close()), ide.stop(), board.unplug()]);
    }
}
