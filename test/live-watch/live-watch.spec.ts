import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readFileSync, readdirSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { loadLaunch } from '../../debug-extension/lib/node/launch/load-launch';
import { OwnLink } from '../../debug-extension/lib/node/link/own-link';
import { leavesOf } from '../../live-watch-extension/src/common/live-watch-protocol';
import { framebufferSource } from '../../live-watch-extension/src/node/framebuffer-source';
import { LiveWatch } from '../../live-watch-extension/src/node/live-watch';
import { Recording } from '../../live-watch-extension/src/node/recording';
import { takeSnapshot } from '../../live-watch-extension/src/node/snapshot';
import { WatchListFile } from '../../live-watch-extension/src/node/watch-list-file';
import { inQemu, isAlive, useAdapters } from '../debug/dap';
import { Build, buildValues } from '../debug/firmware/build';
import { startProbe } from '../debug/stand-ins/probe';
import { runCli, startCli } from '../support/cli';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';

const QUIET = { print() { }, notify() { }, startProgress: () => ({ report() { }, end() { } }) };
const withFloats = (main: string) =>
    main
        .replace('int shadowed = 1;', 'int shadowed = 1;\nfloat ratio = 0.1f;\nint64_t debt = -9007199254740993;')
        .replace('optimized(shadowed)', 'optimized(shadowed + *(volatile int *)&ratio + *(volatile int *)&debt)');

describe('Live Watch', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    before(() => build = buildValues(scratch('values'), { edit: withFloats }));

    async function watching(expressions: string[], configuration: object = inQemu(build)) {
        const link = new OwnLink(loadLaunch({ ...configuration }, '.', QUIET), {}, QUIET);
        stopLater({ stop: () => link.close() });
        await link.run();
        const watch = Object.assign(new LiveWatch(), { selectedLink: link });
        expressions.forEach(expression => watch.add(expression));
        const texts = async () => Object.fromEntries(leavesOf((await watch.read()).rows).map(({ expression, text }) => [expression, text]));
        return { link, watch, texts };
    }

    it('shows every kind of value, and expands on demand, without ever halting the target', async () => {
        const { link, watch, texts } = await watching([
            'packet',
            'huge',
            'debt',
            'ratio',
            'rtt_blocks',
            'grid[1][2] * 2',
            "'right/count.c'::count"
        ]);
        let halts = 0;
        (await link.session.use(({ target }) => target.gdb)).on('record', name => halts += Number(name === 'stopped'));
        ['packet', 'packet.next'].forEach(expression => watch.setExpanded(expression, true));
        const { 'packet.next': next, ...values } = await texts();
        assert.match(next, /^0x2000\w{4}$/);
        assert.deepEqual(Object.entries(values).filter(([name]) => !/next->(?!label|mode)/.test(name)), Object.entries({
            'packet.ready': '1', 'packet.level': '-3', 'packet.word': '305419896', 'packet.low': '22136', 'packet.high': '4660',
            'packet.mode': 'MODE_BUSY', 'packet.label': '"25 °C"', 'packet.next->mode': 'MODE_IDLE', 'packet.next->label': '"last"',
            'huge': '18446744073709551557', 'debt': '-9007199254740993', 'ratio': '0.1', 'rtt_blocks': 'true', 'grid[1][2] * 2': '12',
            '\'right/count.c\'::count': '200'
        }));

        await watch.write('packet.level', '9');
        await watch.write('packet.next', '&packet');
        await watch.write('grid[1][2]', 'source');
        await watch.write('packet.label', '"a = b"');
        const after = await texts();
        assert.deepEqual(
            ['packet.level', 'packet.ready', 'packet.next->label', 'grid[1][2] * 2'].map(name => after[name]),
            ['9', '1', '"a = b"', '22']
        );
        assert.equal(halts, 0);
    });

    it('pages a long array, and keeps a bad or harmful expression to its own row', async () => {
        const bad = ['nothing', 'laps = 0', 'square(2)', '$_shell("id")', '$pc', 'laps\n-gdb-exit', 'number', 'laps +',
            '\'$_shell\'("true")', '"\\"" + $_shell("true") + "\\""', '(square)(2)'];
        const { watch } = await watching(['samples', ...bad, 'source']);
        ['samples', 'samples[90000]@10000', 'samples[99900]@100'].forEach(expression => watch.setExpanded(expression, true));
        await eventually(async () => {
            const { rows } = await watch.read();
            const last = rows[0].children!.at(-1)!.children!.at(-1)!;
            assert.deepEqual([last.name, last.children!.at(-1)!.name, last.children!.at(-1)!.text], ['[99900..99999]', '[99999]', '42']);
            assert.deepEqual(rows.slice(1).map(({ failed }) => failed), [...bad.map(() => true), undefined]);
            assert.match(rows[1].text, /No symbol "nothing"/);
        });
        await assert.rejects(watch.write('source', 'square(2)'), /no call/);
    });

    it('follows a rebuilt firmware through a restart, also in a recording', async () => {
        const first = buildValues(scratch('rebuilt'));
        const { link, texts } = await watching(['source'], inQemu(first));
        const recording = await Recording.start(link, { expressions: ['source'], rate: 200, path: scratch('restart.csv') });
        await until(() => recording.status.samples > 0);
        buildValues(first.folder, {
            edit: main =>
                main
                    .replace('volatile int source = 11', 'volatile int pad[9] = { 1 }, source = 12')
                    .replace('= source;', '= source + pad[1];')
        });
        await link.send('restart');
        await until(() => link.stop);
        await link.send('continue');
        assert.deepEqual(await texts(), { source: '12' });
        await until(() => readFileSync(recording.status.path, 'utf8').endsWith(',12\r\n'));
        assert.equal((await recording.stop()).problem, undefined);
    });

    it('takes a snapshot that loses no digit', async () => {
        const { link } = await watching([]);
        const text = await takeSnapshot(link, ['huge', 'packet.mode', 'packet.label', 'packet.label[0]', 'nothing']);
        const { timestamp, isoTime, variable_count: count, variables } = JSON.parse(text);
        assert.deepEqual([new Date(isoTime).getTime(), count, Object.values(variables).slice(1)], [timestamp, 5, [7, '25 °C', 50, null]]);
        assert.match(text, /"huge":18446744073709551557,/);
    });

    it('says where it has to halt, and then samples slowly', async () => {
        const { link, watch } = await watching(['laps'], {
            executable: build.elf,
            port: stopLater(await startProbe({ transport: 'tcp' })).port
        });
        const [before, after] = [await watch.read(), await watch.read()];
        assert.equal(after.halts, true);
        await until(async () => (await watch.read()).rows[0].plain! > before.rows[0].plain!);
        const recording = await Recording.start(link, { expressions: ['laps'], rate: 1000, path: scratch('slow.csv') });
        assert.deepEqual([recording.sampling.rate, (await recording.stop()).problem, link.stop], [10, undefined, undefined]);
    });

    it('fills a row from the last known values, and ends a recording whose disk is full', async () => {
        const { link, watch } = await watching([], { executable: build.elf, port: stopLater(await startProbe({ transport: 'tcp' })).port });
        const recording = await Recording.start(link, {
            expressions: ['packet.next->mode', 'source'],
            rate: 10,
            path: scratch('gaps.jsonl')
        });
        await until(() => recording.status.samples > 0);
        await watch.write('packet.next', '0x30000000');
        await watch.write('source', '5');
        await until(() => readFileSync(recording.status.path, 'utf8').endsWith('"packet.next->mode":0,"source":5}\n'));
        if (existsSync('/dev/full')) {
            symlinkSync('/dev/full', scratch('full.csv'));
            assert.equal(
                (await (await Recording.start(link, { expressions: ['laps'], rate: 10, path: scratch('full.csv') })).ended).problem,
                'The disk is full.'
            );
        }
    });

    it('reads a framebuffer, and says when the symbol is too small for it', async () => {
        const { link } = await watching([]);
        assert.deepEqual(await (await framebufferSource(link, { symbol: 'grid', width: 12, height: 16 })).capture(),
            { width: 12, height: 16, hex: [1, 2, 3, 4, 5, 6].map(value => `0${value}000000`).join('') });
        await assert.rejects(
            framebufferSource(link, { symbol: 'grid', width: 128, height: 64 }),
            /grid has 24 bytes, and 128×64 pixels need 1024/
        );
    });

    it('opens the list of version 1, and keeps one from a newer version', () => {
        const file = new WatchListFile(scratch('config'), 'file:///firmware');
        cpSync(join(__dirname, 'list-v1.json'), file.path);
        new LiveWatch(file).add('source');
        assert.deepEqual(file.load(), { expressions: ['packet', 'laps + 1', 'source'], expanded: ['packet', 'packet.next'] });
        writeFileSync(file.path, '{ "version": 2 }');
        new LiveWatch(file).add('laps');
        assert.equal(readdirSync(dirname(file.path)).length, 2);
    });

    describe('boardside watch', () => {
        const args = (output: string, ...rest: string[]) => {
            writeFileSync(scratch('launch.json'), JSON.stringify({ configurations: [{ type: 'cortex-debug', ...inQemu(build) }] }));
            return ['watch', '--launch', scratch('launch.json'), '-o', scratch(output), ...rest];
        };

        it('records to CSV', async () => {
            const { code, stderr } = await runCli(
                args('a.csv', '--duration-ms', '300', '--rate', '200', 'laps', 'packet.mode', 'huge', 'packet.label')
            );
            assert.equal(code, 0, stderr);
            const [header, ...rows] = readFileSync(scratch('a.csv'), 'utf8').trimEnd().split('\r\n');
            assert.equal(header, 'Timestamp,"laps","packet.mode","huge","packet.label"');
            assert.match(stderr, new RegExp(`Wrote ${rows.length} samples`));
            rows.forEach(row => assert.match(row, /^\d{13}(\.\d+)?,\d+,7,18446744073709551557,"25 °C"$/));
        });

        it('leaves whole lines when it is killed, and nothing running', async () => {
            const run = startCli(args('b.jsonl', '--duration-ms', '60000', '--rate', '1000', 'laps'));
            await until(() => statSync(scratch('b.jsonl')).size > 5000);
            const children = execFileSync('pgrep', ['-P', String(run.child.pid)], { encoding: 'utf8' }).trim().split('\n').map(Number);
            await run.stop('SIGKILL');
            const rows = readFileSync(scratch('b.jsonl'), 'utf8').trimEnd().split('\n').map(line => JSON.parse(line));
            assert.deepEqual([Object.keys(rows[0]), rows.at(-1).laps > rows[0].laps], [['timestamp', 'laps'], true]);
            await until(() => !children.some(isAlive), 10_000);
        });

        it('keeps the old file when an expression or the file\'s name is wrong', async () => {
            writeFileSync(scratch('c.csv'), 'old');
            const [typo, name] = await Promise.all([
                runCli(args('c.csv', '--duration-ms', '9', 'laps', 'packet')),
                runCli(args('c.txt', '--duration-ms', '9', 'laps'))
            ]);
            assert.deepEqual([typo.code, name.code, readFileSync(scratch('c.csv'), 'utf8')], [1, 2, 'old']);
            assert.match(typo.stderr, /packet: It is a structure or an array/);
        });
    });
});
