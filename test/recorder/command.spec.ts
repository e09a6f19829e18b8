import assert from 'node:assert/strict';
import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { GifReader } from 'omggif';
import { BOARDSIDE, jsonEvents, runCli, startCli } from '../support/cli';
import { openDemoPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

const SAMPLE = join(__dirname, 'version-1.bsrec');

describe('recordings on the command line', () => {
    let pty;
    after(() => pty?.unplug());
    const scratch = useScratch();
    const monitor = (file: string) => ['monitor', '--device', pty.path, '--json', '--screen', '--record', file];
    const eventsOf = (run: { stdout: string }) => jsonEvents(run.stdout.slice(0, run.stdout.lastIndexOf('\n') + 1));
    before(async () => {
        pty = await openDemoPty({ animate: true });
        await runCli(['shell', '--device', pty.path, 'log rate 20']);
    });

    it('decode gives what monitor gave, and gif draws it', async () => {
        const file = scratch('my run.bsrec');
        const run = startCli(monitor(file));
        await until(() => new Set(eventsOf(run).map(({ hex }) => hex)).size > 4);
        const live = await run.stop('SIGINT');
        assert.deepEqual(await runCli(['decode', file, '--json']), { code: 0, stdout: live.stdout, stderr: '' });
        assert.match((await runCli(['decode', '-', '--timestamps'], readFileSync(file))).stdout, /^20\d\d-\S+Z \[[\d:.,]+\] <inf> sensor/m);

        assert.equal((await runCli(['gif', file, '-o', scratch('run.gif'), '--rotate', '90'])).code, 0);
        const gif = new GifReader(readFileSync(scratch('run.gif')));
        assert.deepEqual([gif.width, gif.height, gif.numFrames() >= 4], [256, 512, true]);
    });

    it('loses at most its last second when it is killed', async () => {
        // At 20 lines a second, these fall anywhere in a block.
        for (const lines of [23, 26, 29, 32, 44]) {
            const run = startCli(monitor(scratch('killed.bsrec')));
            const arrivals: number[] = [];
            run.child.stdout.on('data', text => arrivals.push(...Array.from(text.matchAll(/\n/g), () => performance.now())));
            await until(() => eventsOf(run).filter(({ type }) => type === 'log').length >= lines);
            const [killedAt, live] = [performance.now(), eventsOf(await run.stop('SIGKILL'))];
            const { code, stdout } = await runCli(['decode', scratch('killed.bsrec'), '--json']);
            const kept = jsonEvents(stdout);
            assert.deepEqual([code, kept.slice(0, live.length)], [0, live.slice(0, kept.length)]);
            const lostMs = killedAt - (arrivals[kept.length] ?? killedAt);
            assert.ok(lostMs <= 1000, `It has lost ${lostMs} ms.`);
        }
    });

    for (const [name, file, limit, cause] of [
        ['is full', () => '/dev/full', 'unlimited', /the disk is full/],
        ['takes no more of the file', () => scratch('limited.bsrec'), '2', /largest size/]
    ] as const) {
        it(`says so, and goes on, when the disk ${name}`, async () => {
            const run = startCli(monitor(file()), {}, ['bash', '-c', `ulimit -f ${limit}; exec "$@"`, '-', process.execPath, BOARDSIDE]);
            await until(() => cause.test(run.stderr));
            const count = eventsOf(run).length;
            await until(() => eventsOf(run).length > count + 20);
            const { code, stderr } = await run.stop();
            assert.deepEqual([code, stderr.match(/The recording ends here, and the monitor goes on/g).length], [1, 1]);
            if (limit !== 'unlimited') {
                const decoded = await runCli(['decode', file(), '--json']);
                assert.deepEqual(
                    [statSync(file()).size, decoded.code, run.stdout.startsWith(decoded.stdout), decoded.stdout !== ''],
                    [2048, 0, true, true]
                );
            }
        });
    }

    it('leaves an earlier file alone where the device is missing', async () => {
        writeFileSync(scratch('earlier.bsrec'), 'earlier');
        assert.equal((await runCli(['monitor', '--device', scratch('no port'), '--record', scratch('earlier.bsrec')])).code, 1);
        assert.equal(readFileSync(scratch('earlier.bsrec'), 'utf8'), 'earlier');
        assert.match((await runCli(monitor(scratch('no/folder.bsrec')))).stderr, /Cannot write .*no such file or folder/);
    });

    it('reads the sample of version 1 whole', async () => {
        const frame = { type: 'frame', width: 8, height: 8, hex: 'ff818181818181ff' };
        const events = jsonEvents((await runCli(['decode', SAMPLE, '--json', '--timestamps'])).stdout);
        assert.deepEqual(events.map(({ time, ...event }) => [Date.parse(time) - Date.UTC(2026, 0, 1), event]), [
            [0, { type: 'connection', text: 'Connected to demo' }],
            [200, frame],
            [400, frame],
            [450, { type: 'key', key: 'ok', length: 'long' }],
            [1000, { type: 'command', text: 'battery set 5' }],
            [1010, { type: 'log', text: '[00:00:01.250,000] <wrn> battery: low °', level: 'wrn', module: 'battery' }],
            [1020, { type: 'dropped-frame', reason: 'got 2 of 8 bytes' }],
            [1025, { type: 'values', values: { level: 5, name: '"low"' } }],
            [1040, { type: 'stop', text: 'Stopped (breakpoint) in main at main.c:10', fault: false }],
            [1050, { type: 'crash', frames: [{ address: '0x8b4', function: 'read_sensor', file: 'src/fault_command.c', line: 13 }] }],
            [2000, frame]
        ]);
    });

    it('names a newer version, a cut and damage', async () => {
        const bytes = readFileSync(SAMPLE);
        for (const [input, code, cause] of [
            [Buffer.from(bytes.toString('latin1').replace('recording 1', 'recording 2'), 'latin1'), 1, /version 2, from a newer Boardside/],
            [bytes.subarray(0, -3), 0, /cut off/],
            [bytes.subarray(0, 5), 0, /cut off/],
            [Buffer.from(bytes).fill(7, 60, 64), 1, /damaged/]
        ] as const) {
            const run = await runCli(['decode', '-'], input);
            assert.match(run.stderr, cause);
            assert.equal(run.code, code);
        }
    });
});
