import { execFileSync } from 'node:child_process';
import { Browser } from 'playwright-core';
import { ROOT, launchBrowser, openPage, startIde } from '../support/ide';
import { median } from './result';

const BASELINE_APP = 'baseline-app';
const ROUNDS = 7;

/** From the start of the navigation, with an empty cache and no saved layout. */
async function loadTime(browser: Browser, url: string): Promise<number> {
    const page = await openPage(browser, url);
    const elapsed = await page.evaluate<number>('performance.now()');
    await page.close();
    return elapsed;
}

/** The time until the workbench is ready, for Boardside and for the same Theia packages without ours. */
export async function pageReady(): Promise<{ oursMs: number; baselineMs: number }> {
    execFileSync(process.execPath, ['scripts/baseline-app.mjs', BASELINE_APP], { cwd: ROOT, stdio: 'inherit' });
    const ides = [await startIde(), await startIde({ app: BASELINE_APP })];
    const browser = await launchBrowser();
    try {
        const times: number[][] = [[], []];
        for (let round = 0; round <= ROUNDS; round++) {
            // Each goes first in turn, so that neither always follows the other's clean-up.
            for (const index of round % 2 ? [0, 1] : [1, 0]) {
                times[index].push(await loadTime(browser, ides[index].url));
            }
        }
        // The first round warms the backends up.
        const [oursMs, baselineMs] = times.map(values => median(values.slice(1)));
        return { oursMs, baselineMs };
    } finally {
        await browser.close();
        await Promise.all(ides.map(ide => ide.stop()));
    }
}
