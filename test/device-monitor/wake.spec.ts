import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openDemoPty } from '../support/pty';
import { until } from '../support/until';

describe('a window whose network comes back, as when a laptop wakes', () => {
    it('carries on with the same session, and gets the lines that it missed once', async () => {
        const pty = await openDemoPty();
        const [ide, browser] = await Promise.all([startIde({ folder: null, device: pty.path }), launchBrowser()]);
        const sockets = [];
        const relay = createServer(client => {
            const backend = connect(Number(new URL(ide.url).port), '127.0.0.1');
            client.pipe(backend).pipe(client);
            sockets.push(...[client, backend].map(socket => socket.on('error', () => undefined)));
        });
        await once(relay.listen(0, '127.0.0.1'), 'listening');
        try {
            const monitor = new MonitorPage(await openPage(browser, ide.url.replace(/:\d+/, `:${relay.address().port}`)));
            await monitor.canvas.waitFor();
            await monitor.openTerminal();
            await monitor.page.keyboard.type('echo before\n');
            await monitor.terminalShows(/^before$/m);
            const greetings = pty.received.split('\x15').length;

            sockets.splice(0).forEach(socket => socket.destroy());
            await until(() => sockets.length > 0);
            pty.device.receive(Buffer.from('desktop key down short\r'));
            await monitor.terminalShows(/ui: key down short/);
            await monitor.showsBuffer(() => pty.device.snapshot());
            assert.equal((await monitor.terminalText()).match(/^before$/gm).length, 1);
            assert.equal(pty.received.split('\x15').length, greetings);
        } finally {
            await Promise.all([browser.close(), ide.stop(), pty.unplug()]);
            sockets.forEach(socket => socket.destroy());
            relay.close();
        }
    });
});
