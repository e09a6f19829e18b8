import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { DebugPage } from '../debug/debug-page';
import { buildValues } from '../debug/firmware/build';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { COUNT_FRAMES } from './count-frames';
import { Result } from './result';

const SETTLE_MS = 5000;
const MEASURE_MS = 15_000;
const GOAL = 30;

/** The kilobyte that is shown starts with a counter, so every frame differs from the last. */
export async function framebufferRate(): Promise<Result> {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-framebuffer-'));
    mkdirSync(join(folder, '.vscode'));
    writeFileSync(join(folder, '.vscode/launch.json'), JSON.stringify({ configurations: [{
        name: 'Counter', type: 'boardside', request: 'launch', servertype: 'qemu', executable: buildValues(join(folder, 'values')).elf,
        screen: { symbol: '&laps', width: 128, height: 64 }
    }] }));
    const [ide, browser] = await Promise.all([startIde({ folder }), launchBrowser()]);
    try {
        const debug = new DebugPage(await openPage(browser, ide.url));
        const { page } = debug;
        await page.keyboard.press('F5');
        await debug.trust();
        await debug.showsFrame('main');
        await debug.monitor.run('workbench.action.debug.continue');
        await page.evaluate(`${COUNT_FRAMES}; window.refreshes = 0; (function count() { refreshes++; requestAnimationFrame(count); })()`);
        const countsAfter = (ms: number) =>
            setTimeout(ms).then(() => page.evaluate<number[]>('[performance.now(), framesShown, refreshes]'));
        const [before, after] = [await countsAfter(SETTLE_MS), await countsAfter(MEASURE_MS)];
        const [frames, refreshes] = [1, 2].map(index => 1000 * (after[index] - before[index]) / (after[0] - before[0]));
        return {
            what: 'The screen through the debugger', ours: `${frames.toFixed(1)} frames/s`, beside: `the page: ${refreshes.toFixed(0)}/s`,
            outcome: `${(frames / refreshes).toFixed(2)}×`, goal: `≥ ${GOAL}/s`, met: frames >= GOAL
        };
    } finally {
        await Promise.all([browser.close(), ide.stop()]);
        rmSync(folder, { recursive: true, force: true });
    }
}
