import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCli, startServer } from '../support/cli';
import { ROOT } from '../support/ide';
import { openDemoPty } from '../support/pty';
import { doMainJob } from './main-job';

/** Without the settings that `npm test` passes down, as in a user's shell. */
export const npm = (args: string[], cwd: string) => execFileSync('npm', args, {
    cwd, encoding: 'utf8', stdio: 'pipe',
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|cache|cafile)$)/.test(name)))
});

/** The tests for a `boardside` that has been installed under `scratch('prefix')`. */
export function itWorksWhenInstalled(scratch: (...names: string[]) => string): void {
    const command = () => [scratch('prefix/bin/boardside')];

    it('has its version and all its native modules', async () => {
        const { version } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
        assert.equal((await startCli(['--version'], {}, command()).ended).stdout, `${version}\n`);
        const findings = JSON.parse((await startCli(['doctor', '--json'], {}, command()).ended).stdout);
        assert.deepEqual(findings.slice(0, 5).map(({ status }) => status), Array(5).fill('ok'));
    });

    for (const device of ['the demo device', 'a pty']) {
        it(`does the main job on ${device}`, async () => {
            const pty = device === 'a pty' ? await openDemoPty() : undefined;
            mkdirSync(scratch(device));
            const server = await startServer([scratch(device), '--device', pty?.path ?? 'demo'], {}, command());
            try {
                await doMainJob(server.url, pty && (() => pty.device.snapshot()));
            } finally {
                await Promise.all([server.stop(), pty?.unplug()]);
            }
        });
    }
}
