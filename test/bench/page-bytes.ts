import { once } from 'node:events';
import { statSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ROOT, launchWithProfile, startIde, workbenchReady } from '../support/ide';
import { Result } from './result';

const LATE_REQUESTS_MS = 3000;
const megabytes = (bytes: number) => `${(bytes / 1e6).toFixed(2)} MB`;

/** Every byte that the server sends for a visit, headers and WebSocket included, counted by a relay. */
export async function pageBytes(): Promise<Result[]> {
    const ide = await startIde();
    let bytes = 0;
    const relay = createServer(client => {
        const backend = connect(Number(new URL(ide.url).port), '127.0.0.1').on('data', chunk => bytes += chunk.length);
        client.on('error', () => backend.destroy()).pipe(backend.on('error', () => client.destroy())).pipe(client);
    });
    await once(relay.listen(0, '127.0.0.1'), 'listening');
    async function visit() {
        const browser = await launchWithProfile(join(ide.configDir, 'chromium'));
        const paths = new Set<string>();
        browser.on('request', request => paths.add(new URL(request.url()).pathname));
        bytes = 0;
        const page = await browser.newPage();
        await page.goto(ide.url.replace(/:\d+/, `:${relay.address().port}`));
        await workbenchReady(page);
        await setTimeout(LATE_REQUESTS_MS);
        await browser.close();
        const files = [...paths].filter(path => /^\/[\w.-]+$/.test(path))
            .map(path => statSync(join(ROOT, 'browser-app/lib/frontend', path), { throwIfNoEntry: false })?.size ?? 0);
        return { bytes, onDisk: files.reduce((sum, size) => sum + size, 0) };
    }
    try {
        const [first, second] = [await visit(), await visit()];
        const row = (what: string, ours: number, peer: string, theirs: number, most: number): Result => ({
            what, ours: megabytes(ours), beside: `${peer}: ${megabytes(theirs)}`, outcome: `${(ours / theirs * 100).toFixed(1)}%`,
            goal: `≤ ${most}%`, met: ours / theirs * 100 <= most
        });
        return [
            row('A first visit, on the wire', first.bytes, 'its files', first.onDisk, 33),
            row('A second visit', second.bytes, 'the first', first.bytes, 10)
        ];
    } finally {
        relay.close();
        await ide.stop();
    }
}
