import { existsSync } from 'node:fs';
import { parser } from 'sax';
import { SvdDevice } from '../../debug-extension/lib/node/svd/svd-device';
import { corpusFile, corpusPath } from '../support/corpus';
import { launchBrowser, openPage, pick, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { Result, median, timeRatio } from './result';

const FILE = 'svd/nrf52840.svd';
const ROUNDS = 15;
const LARGE_ROUNDS = 3;
const FROZEN_MS = 100;

export async function svdLoad(): Promise<Result[]> {
    if (!existsSync(corpusPath(FILE))) {
        console.error(`Skipped: there is no ../shared/corpus/${FILE} beside this checkout.`);
        return [];
    }
    const bytes = corpusFile(FILE);
    const renamed = (peripherals: string, copy: number) => peripherals
        .replace(/<peripheral\b[^>]*>\s*<name>/g, start => start.replace(/derivedFrom="|<name>/g, `$&C${copy}_`));
    const tenfold = Buffer.from(bytes.toString().replace(/(?<=<peripherals>).*(?=<\/peripherals>)/s,
        all => Array.from({ length: 10 }, (_, copy) => renamed(all, copy)).join('')));
    const jobs = [() => parser(true).write(bytes.toString()).close(), ...[bytes, tenfold].map(each => () => SvdDevice.read([each], FILE))];
    const times = jobs.map((): number[] => []);
    const time = async (job: number) => {
        const before = process.cpuUsage();
        await jobs[job]();
        const { user, system } = process.cpuUsage(before);
        times[job].push((user + system) / 1000);
    };
    // In turns, and in processor time, so that other work on the machine counts for little.
    for (let round = 0; round < ROUNDS; round++) {
        await time(0);
        await time(1);
    }
    // Last, or the others would pay for collecting its garbage.
    for (let round = 0; round < LARGE_ROUNDS; round++) {
        await time(2);
    }
    const [bareMs, readyMs, tenfoldMs] = times.map(median);
    return [
        timeRatio('nRF52840 SVD ready', readyMs, 'sax alone', bareMs, 1.5),
        timeRatio('An SVD ten times the size', tenfoldMs, 'nRF52840', readyMs, 12),
        await longestTask()
    ];
}

/** While the page loads the file, searches it and opens a register of 32 fields. */
async function longestTask(): Promise<Result> {
    const [browser, ide] = await Promise.all([launchBrowser(), startIde()]);
    try {
        const page = await openPage(browser, ide.url, { viewport: { width: 1280, height: 1600 } });
        const commands = new MonitorPage(page);
        await commands.run('boardside.peripherals.show');
        await page.locator('.boardside-peripherals-empty').waitFor();
        await page.evaluate('new Promise(resolve => requestIdleCallback(resolve))');
        await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
        await commands.execute('boardside.peripherals.chooseFile', corpusPath(FILE));
        const found = commands.run('boardside.peripherals.search');
        await page.getByPlaceholder('A register or a field').fill('p1.out.pin31');
        await pick(page, 'P1.OUT.PIN31');
        await found;
        await page.locator('#boardside-peripherals').getByText('PIN31', { exact: true }).waitFor();
        const { traceEvents } = JSON.parse((await browser.stopTracing()).toString());
        const main = new Set(traceEvents.filter(({ args }) => args?.name === 'CrRendererMain').map(({ tid }) => tid));
        const tasks = traceEvents.filter(({ name, tid, tdur }) => name === 'RunTask' && main.has(tid) && tdur);
        const [busyMs, elapsedMs] = ['tdur', 'dur'].map(key => Math.max(...tasks.map(task => task[key])) / 1000);
        return {
            what: 'Longest task of the page, with that SVD',
            ours: `${busyMs.toFixed(0)} ms`,
            beside: `By the clock: ${elapsedMs.toFixed(0)} ms`,
            outcome: `${tasks.length} tasks`,
            goal: `≤ ${FROZEN_MS} ms`,
            met: tasks.length > 0 && busyMs <= FROZEN_MS
        };
    } finally {
        await Promise.all([browser.close(), ide.stop()]);
    }
}
