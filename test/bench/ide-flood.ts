import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openPty } from '../support/pty';
import { Result } from './result';
import { prepareTyping, typingResult } from './typing';

const BYTES_PER_MS = 1200;
const FIRST_MARK_S = 60;
const SECONDS = Number(process.env.FLOOD_SECONDS ?? 600);
const MOST_GROWTH = 1.1;

const logLine = (seq: number) => `[00:00:01.250,000] <${seq % 100 ? 'inf' : 'wrn'}> adc: mv=${1000 + seq % 900} seq=${seq}`;

/** 12 Mbit/s into the IDE, with the terminal and the log view open, a log file, and typing in the editor. */
export async function ideFlood(): Promise<Result[]> {
    const [folder, pty] = [mkdtempSync(join(tmpdir(), 'boardside-flood-')), await openPty()];
    writeFileSync(join(folder, 'notes.txt'), '');
    const [ide, browser] = await Promise.all([startIde({ folder, device: pty.path }), launchBrowser()]);
    try {
        const monitor = new MonitorPage(await openPage(browser, ide.url));
        const { page } = monitor;
        await monitor.alert.getByText('is silent').waitFor();
        await monitor.execute('boardside.deviceMonitor.logToFile', pathToFileURL(`${folder}.log`).href);
        await monitor.openTerminal();
        await monitor.execute('boardside.deviceMonitor.openLog');
        const type = await prepareTyping(page);
        const devtools = await page.context().newCDPSession(page);
        const memory = async () => {
            await devtools.send('HeapProfiler.collectGarbage');
            const backend = Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${ide.pid}/status`, 'utf8'))[1]) / 1024;
            return { backend, page: (await devtools.send('Runtime.getHeapUsage')).usedSize / 2 ** 20 };
        };

        const idle = await type();
        const start = performance.now();
        const secondsIn = seconds => setTimeout(start + seconds * 1000 - performance.now());
        let [lines, bytes, behind] = [0, 0, 0];
        const pump = setInterval(() => {
            let chunk = '';
            while (bytes + chunk.length < (performance.now() - start) * BYTES_PER_MS) {
                chunk += `${logLine(lines++)}\r\n`;
            }
            bytes += chunk.length;
            behind = Math.max(behind, pty.toHost.writableLength);
            pty.toHost.write(chunk);
        }, 10);
        await secondsIn(10);
        const flooded = await type();
        await page.locator('.lm-TabBar-tabLabel', { hasText: 'Serial Terminal' }).first().click();
        flooded.push(...await type());
        const first = await secondsIn(FIRST_MARK_S).then(memory);
        const last = await secondsIn(SECONDS).then(memory);
        clearInterval(pump);
        await setTimeout(2000);

        let logged = 0;
        for await (const line of createInterface(createReadStream(`${folder}.log`))) {
            logged += line.endsWith(` ${logLine(logged)}`) ? 1 : 0;
        }
        const growth = Math.max(last.backend / first.backend, last.page / first.page);
        const sizes = ({ backend, page: heap }) => `backend ${backend.toFixed(0)} MB, page ${heap.toFixed(0)} MB`;
        return [{
            what: `1.2 MB/s into the IDE for ${SECONDS} s`, ours: `${logged} lines in the file`, beside: `sent: ${lines}`,
            outcome: `${lines - logged} lost, at most ${(behind / BYTES_PER_MS).toFixed(0)} ms behind`, goal: '0 lost',
                met: logged === lines
        }, typingResult(flooded, idle), {
            what: `Memory at ${SECONDS} s`, ours: sizes(last), beside: `at ${FIRST_MARK_S} s: ${sizes(first)}`,
            outcome: `${growth.toFixed(2)}×`, goal: `≤ ${MOST_GROWTH}×`, met: growth <= MOST_GROWTH
        }];
    } finally {
        await Promise.all([browser.close(), ide.stop(), pty.unplug()]);
        [folder, `${folder}.log`].forEach(path => rmSync(path, { recursive: true, force: true }));
    }
}
