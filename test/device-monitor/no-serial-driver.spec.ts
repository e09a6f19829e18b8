import assert from 'node:assert/strict';
import { join } from 'node:path';
import { startCli } from '../support/cli';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { until } from '../support/until';

const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(__dirname, '../support/break-serialport.js'))}` };

describe('where serialport cannot load', () => {
    it('the view says how to mend it, and the demo device works', async () => {
        const [ide, browser] = await Promise.all([startIde({ folder: null, env }), launchBrowser()]);
        try {
            const monitor = new MonitorPage(await openPage(browser, ide.url));
            await monitor.execute('boardside.deviceMonitor.open');
            await monitor.alert.getByText('npm rebuild').waitFor();
            await monitor.connect('/dev/boardside-none');
            await monitor.view.getByText('/dev/boardside-none').waitFor();
            await monitor.alert.getByText('npm rebuild').waitFor();
            await monitor.button('Try the Demo Device').click();
            await until(async () => (await monitor.pixels()).includes('1'));
        } finally {
            await Promise.all([browser.close(), ide.stop()]);
        }
    });

    it('the command says the same', async () => {
        const { code, stderr } = await startCli(['monitor', '--device', '/dev/boardside-none'], env).ended;
        assert.deepEqual([code, /^boardside: .*npm rebuild.*\n$/.test(stderr)], [1, true]);
        assert.equal((await startCli(['shell', '--device', 'demo', 'echo hi'], env).ended).stdout, 'hi\n');
    });
});
