import assert from 'node:assert/strict';
import { openDemoPty } from '../../../../test/support/pty';
import { until } from '../../../../test/support/until';
import { ByteBacklog } from './byte-backlog';
import { LineBacklog, MAX_BACKLOG_LINES } from './line-backlog';
import { SharedMonitor } from './shared-monitor';
import { WindowService } from './window-service';

describe('the shared connection', () => {
    let monitor, pty, options;

    async function openWindow(cursor?, receive = async () => { }) {
        const updates = [];
        const service = new WindowService(() => monitor, { receive: update => (updates.push(update), receive()) });
        await service.attach(1, cursor);
        return { service, updates, texts: () => updates.flatMap(update => update.lines).map(line => line.text) };
    }

    beforeEach(async () => {
        monitor = new SharedMonitor();
        pty = await openDemoPty({ baudRate: 921600 });
        options = { device: pty.path, baudRate: 921600 };
    });
    afterEach(async () => {
        await monitor.connection.disconnect();
        await pty.unplug();
    });

    it('gives a later window the screen and the lines so far, and one that comes back only what it lacks', async () => {
        const first = await openWindow();
        await first.service.connect(options);
        await first.service.runCommand('echo before');
        await until(() => first.texts().includes('before'));
        first.service.dispose();
        const second = await openWindow();
        assert.equal(second.updates[0].frame.frame.hex, pty.screenHex());
        assert.ok(second.texts().includes('before'));
        await second.service.runCommand('echo after');
        assert.deepEqual((await openWindow(first.updates.at(-1).cursor)).texts(), ['uart:~$ echo after', 'after']);
    });

    it('polls only while a window shows the screen', async () => {
        const [watcher, other] = [await openWindow(), await openWindow()];
        await watcher.service.connect(options);
        await watcher.service.setNeeds({ pollIntervalMs: 0, typing: false });
        await until(() => monitor.latestFrame?.count > 3);
        watcher.service.dispose();
        await other.service.runCommand('kernel sleep 100');
        await other.service.runCommand('log rate 50');
        await until(() => other.texts().some(text => text.endsWith('seq=20')));
        assert.match(pty.received, /kernel sleep 100\rlog rate 50\r$/);
    });

    it('is not held up by a window that has stalled, which then gets the newest frame', async () => {
        let resume;
        const stalled = await openWindow(undefined, () => new Promise(resolve => resume = resolve));
        await stalled.service.setNeeds({ pollIntervalMs: 0, typing: false });
        await stalled.service.connect(options);
        await until(() => monitor.latestFrame?.count > 5);
        assert.equal(stalled.updates.length, 1);
        resume();
        await until(() => stalled.updates.length === 2);
        assert.ok(stalled.updates[1].frame.count > 5);
    });

    it('ends in the state of the last request, however fast they come', async () => {
        const { service } = await openWindow();
        await Promise.all([service.connect(options), service.disconnect(), service.connect(options), service.connect(options)]);
        assert.deepEqual([monitor.state.phase, monitor.state.problem], ['connected', undefined]);
        await Promise.all([service.connect(options), service.disconnect()]);
        assert.equal((await service.capture()).problem.kind, 'disconnected');
    });

    it('reports a failed and a lost connection in its state', async () => {
        await monitor.connect({ ...options, device: `${pty.path}2` });
        assert.deepEqual([monitor.state.phase, monitor.state.problem.kind], ['disconnected', 'missing']);
        monitor.configure({ dumpCommand: '', keyCommand: '', autoReconnect: false });
        await monitor.connect(options);
        await pty.unplug();
        await until(() => monitor.state.phase === 'disconnected');
        assert.equal(monitor.state.problem.kind, 'unplugged');
    });
});

describe('the backlog', () => {
    it('counts the lines that a slow window has missed', () => {
        const backlog = new LineBacklog();
        const { cursor } = backlog.read();
        for (let line = 0; line < MAX_BACKLOG_LINES + 7; line++) {
            backlog.add({ kind: 'log', text: String(line) });
        }
        const { missed, lines } = backlog.read(cursor);
        assert.deepEqual([missed + lines.length, lines.at(-1).text, lines[0].text],
            [MAX_BACKLOG_LINES + 7, `${MAX_BACKLOG_LINES + 6}`, `${missed}`]);
    });

    it('keeps the newest bytes, however they are cut', () => {
        const all = Uint8Array.from({ length: 100_000 }, (_, at) => at % 251);
        for (const size of [7, 30_000, 100_000]) {
            const backlog = new ByteBacklog();
            for (let at = 0; at < all.length; at += size) {
                backlog.add(all.subarray(at, at + size));
            }
            assert.deepEqual(backlog.read(0), { offset: 100_000 - 32_768, data: all.slice(-32_768) });
        }
    });

    it('is bounded in characters too', () => {
        const backlog = new LineBacklog();
        for (let line = 0; line < 1000; line++) {
            backlog.add({ kind: 'log', text: 'x'.repeat(32 * 1024) });
        }
        assert.equal(backlog.read().lines.length, 32);
    });
});
