import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { AddressInfo, Socket, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { floatBits, software, text, tpiu } from '../trace/wire';
import { Result } from './result';
import { demoTrace } from './trace';
import { prepareTyping, typingResult } from './typing';

const BYTES_PER_MS = 50_000;

/** What a 4-bit port delivers, with messages as half of it, and typing in the editor beside each view. */
export async function traceFlood(): Promise<Result[]> {
    const { elf, block: instructions } = await demoTrace();
    const lines = Array.from({ length: instructions.length / 50 }, (_, line) =>
        [...text(0, `sensor: mv=${line % 3300}\n`), ...software(1, 4, floatBits(Math.sin(line / 100))), ...software(2, 4, line)]);
    const block = Buffer.concat([instructions, tpiu([[1, lines.flat()]])]);
    const folder = mkdtempSync(join(tmpdir(), 'boardside-trace-'));
    writeFileSync(join(folder, 'notes.txt'), '');
    const server = createServer().listen(0, '127.0.0.1');
    const [ide, browser] = await Promise.all([startIde({ folder }), launchBrowser()]);
    try {
        writeFileSync(join(ide.configDir, 'settings.json'), JSON.stringify({
            'boardside.trace.servePort': 0, 'boardside.trace.elf': elf, 'security.workspace.trust.enabled': false,
            'boardside.trace.ports': [{ port: 1, type: 'graph', encoding: 'float' }]
        }));
        const page = await openPage(browser, ide.url);
        const connected = once(server, 'connection') as Promise<[Socket]>;
        await new MonitorPage(page).execute('boardside.trace.open', `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`);
        const [[client], type] = [await connected, await prepareTyping(page)];
        const [idle, flooded, start] = [await type(), [], performance.now()];
        let [sent, behind] = [0, 0];
        const pump = setInterval(() => {
            for (; sent < (performance.now() - start) * BYTES_PER_MS; sent += block.length) {
                client.write(block);
            }
            behind = Math.max(behind, client.writableLength);
        }, 5);
        for (const view of ['Messages', 'Graph', 'Top']) {
            await page.locator('.lm-TabBar-tabLabel:visible', { hasText: `Trace ${view}` }).click();
            flooded.push(...await type());
        }
        clearInterval(pump);
        await setTimeout(1000);
        const { bytes, skipped } = await page.evaluate<{ bytes: number; skipped: number }>(
            `${theiaService('TraceClient')}.status.stats`);
        client.destroy();
        return [
            {
                what: '50 MB/s of trace into the IDE for 60 s',
                ours: `${(bytes / 1e6).toFixed(0)} MB decoded`,
                beside: `sent: ${(sent / 1e6).toFixed(0)} MB`,
                outcome: `${sent - bytes + skipped} bytes lost, at most ${(behind / BYTES_PER_MS).toFixed(0)} ms behind`,
                goal: '0 lost',
                met: bytes === sent && skipped === 0
            },
            typingResult(flooded, idle)
        ];
    } finally {
        server.close();
        await Promise.all([browser.close(), ide.stop()]);
        rmSync(folder, { recursive: true, force: true });
    }
}
