import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { decode as decodePng } from 'fast-png';
import { parser as createParser } from 'sax';
import { launchOf, writeJson } from '../agent/agent';
import { useAdapters } from '../debug/dap';
import { jsonEvents, runCli, startCli } from '../support/cli';
import { FIRMWARE, buildFirmware } from '../support/firmware';
import { openDemoPty, openPty, openShellPty } from '../support/pty';
import { startFirmware } from '../support/qemu';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';

/** Generous, since only a test that fails waits for it. */
const PATIENT = 'timeout-ms: 30000';

function elementsOf(xml: string) {
    const [elements, parser] = [[], createParser(true)];
    parser.onopentag = ({ name, attributes }) => elements.push({ name, ...attributes, tag: name });
    parser.onerror = error => assert.fail(error);
    parser.write(xml).close();
    return elements;
}

describe('boardside ui-test', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();
    const write = (name: string, steps: string[], head = PATIENT) => {
        writeFileSync(scratch(name), `version: 1\n${head}\nsteps:\n${steps.map(step => `  - ${step}\n`).join('')}`);
        return scratch(name);
    };
    const uiTest = (...args: string[]) => runCli(['ui-test', ...args]);

    describe('on the demo firmware in QEMU', () => {
        const copyTests = (name: string) => {
            cpSync(join(FIRMWARE, 'tests'), scratch(name), { recursive: true });
            return scratch(name);
        };

        it('passes the firmware\'s own tests, again and again on one board', async () => {
            const [{ pty }, tests] = [stopLater(await startFirmware()), copyTests('own')];
            const { code, stdout, stderr } = await uiTest(tests, tests, '--device', pty);
            assert.deepEqual([code, stderr, stdout.split('\n').at(-2)], [0, '', '4 passed, 0 failed']);
        });

        it('shows the one pixel that a change to the menu has added, and accepts it on --update', async () => {
            const [copy, tests] = [scratch('firmware'), copyTests('changed')];
            cpSync(FIRMWARE, copy, { recursive: true, filter: path => !path.startsWith(join(FIRMWARE, 'build')) });
            const source = readFileSync(join(copy, 'src/screens.c'), 'utf8');
            writeFileSync(join(copy, 'src/screens.c'), source.replace('draw_home(void)\n{', '$&\n    display_box(100, 45, 1, 1, INK_ON);'));
            execFileSync('make', ['-s', '-j2'], { cwd: copy });
            const launch = ['--launch', writeJson(scratch('changed.json'), launchOf(join(copy, 'build/firmware.elf')))];

            const { code, stdout, stderr } = await uiTest(tests, ...launch, '--junit', scratch('reports/junit.xml'));
            assert.deepEqual([code, stdout.split('\n').at(-2)], [1, '1 passed, 1 failed']);
            assert.match(
                stderr,
                /menu.uitest.yaml:8: screen: menu.png: The screen did not match within \d+ ms. 1 pixel differs, at x: 100, y: 45/
            );
            const [expected, actual, difference] = ['expected', 'actual', 'difference']
                .map(name => decodePng(readFileSync(join(tests, 'menu.failed', `${name}.png`))));
            const pixelsWhere = (holds: (at: number) => boolean) =>
                [...new Set([...difference.data.keys()].filter(holds).map(at => `${at % 512 >> 2},${at >> 11}`))];
            assert.deepEqual(pixelsWhere(at => expected.data[at] !== actual.data[at]), ['100,45']);
            assert.deepEqual(pixelsWhere(at => difference.palette[difference.data[at]].some(part => part > 127)), ['100,45']);
            const recorded = jsonEvents((await runCli(['decode', join(tests, 'menu.failed/recording.bsrec'), '--json'])).stdout);
            assert.ok(recorded.some(({ type, key }) => type === 'key' && key === 'back') && recorded.some(({ type }) => type === 'frame'));
            const report = elementsOf(readFileSync(scratch('reports/junit.xml'), 'utf8'));
            assert.deepEqual(report.map(({ tag }) => tag), ['testsuites', 'testsuite', 'testcase', 'testcase', 'failure', 'system-out']);
            assert.deepEqual([report[1].tests, report[1].failures, report[3].name], ['2', '1', 'The menu opens the counter']);

            const untouched = statSync(join(tests, 'counter.png')).mtimeMs;
            const updated = await uiTest(join(tests, 'menu.uitest.yaml'), ...launch, '--update');
            assert.deepEqual([updated.code, updated.stderr.trim()], [0, 'Wrote menu.png.']);
            assert.deepEqual([statSync(join(tests, 'counter.png')).mtimeMs, existsSync(join(tests, 'menu.failed'))], [untouched, false]);
            assert.equal(decodePng(readFileSync(join(tests, 'menu.png'))).data[45 * 128 + 100], 255);
        });

        it('fails at a crash with its source line, with a debugger or without', async () => {
            const [test, { pty, elf }] = [write('crash.yaml', ['shell: fault', 'log: never']), stopLater(await startFirmware())];
            const launch = writeJson(scratch('launch.json'), launchOf(await buildFirmware('u8g2', 'DIALECT=u8g2')));
            for (const args of [['--device', pty, '--elf', elf], ['--launch', launch]]) {
                const { code, stderr } = await uiTest(test, ...args);
                assert.match(stderr, /crash.yaml:4: shell: fault: The device crashed.* in read_sensor at src\/fault_command.c:13/);
                assert.equal(code, 1);
            }
        });
    });

    describe('on the demo device', () => {
        const demo = (...args: string[]) => uiTest(...args, '--device', 'demo');

        it('writes missing images on --update, and takes a screenshot of any scale as one', async () => {
            const test = write('message.yaml', [
                'shell: display text Hello',
                'screen: my screens/hello.png',
                'shell: battery set 5',
                'log: "battery: low"'
            ]);
            assert.match(
                (await demo(test)).stderr,
                /message.yaml:5: .*There is no my screens\/hello.png. An update of the test \(--update\)/
            );
            assert.match((await demo(test, '--update')).stderr, /Wrote my screens\/hello.png/);
            assert.equal((await demo(test)).code, 0);
            // As a failure leaves it.
            await demo(write('other.yaml', ['shell: display text Hello', 'screen: none.png']), '--output', scratch('failures'));
            cpSync(scratch('failures/other/actual.png'), scratch('my screens/hello.png'));
            assert.equal((await demo(test)).code, 0);
        });

        it('holds its clock and its animation still', async () => {
            const test = write('still.yaml', [
                'key: down',
                'screen: home.png',
                'shell: kernel sleep 1100',
                'key: ok:long',
                'screen: hints.png'
            ]);
            assert.equal((await demo(test, '--update')).stderr.replace(/\s+/g, ' '), ' Wrote home.png. Wrote hints.png. ');
            assert.equal((await demo(test)).code, 0);
        });

        it('says where a screen moves, and ignores that under a mask', async () => {
            const pty = await openDemoPty({ animate: true });
            stopLater({ stop: pty.unplug });
            const run = (file: string, ...flags: string[]) => uiTest(file, '--device', pty.path, ...flags);
            const { stderr } = await run(write('moving.yaml', ['screen: moving.png'], 'timeout-ms: 4000'), '--update');
            const masked = (x: number) => write('masked.yaml', [`screen: moving.png\n    mask: { x: ${x}, y: 0, width: 128, height: 64 }`]);
            assert.ok(Number(/keeps changing, so it needs a mask. \d+ pixels differ, within x: (\d+)/.exec(stderr)[1]) >= 56);
            assert.equal((await run(masked(56))).code, 0);
            assert.match((await run(masked(0))).stderr, /could never fail/);
        });

        it('uses a log line once, and never one from before an earlier match', async () => {
            const steps = ['shell: echo one', 'shell: battery set 5', 'log: "battery: low"', 'log: "Battery: 5%"'];
            const files = [[], ['log: low'], ['log: one']].map((more, index) =>
                write(`log-${index}.yaml`, [...steps, ...more.map(step => `${step}\n    timeout-ms: 300`)]));
            const { stdout, stderr } = await demo(...files);
            assert.deepEqual(stdout.match(/^[A-Z]+/gm), ['PASSED', 'FAILED', 'FAILED']);
            assert.match(stderr, /log-1.yaml:8: log: low: No line held this within 300 ms/);
        });

        it('runs the other tests beside a broken one, and keeps the device\'s text as text in the report', async () => {
            writeFileSync(scratch('not.png'), 'no image');
            writeFileSync(scratch('utf-16.yaml'), '\ufeffversion: 1\r\nsteps:\r\n  - key: DOWN\r\n', 'utf16le');
            const files = [write('typo.yaml', ['key: dwon']), scratch('none.yaml'), write('png.yaml', ['screen: not.png']),
                write('command.yaml', ['shell: nothing <&>']), scratch('utf-16.yaml')];
            const { code, stdout, stderr } = await demo(...files, '--junit', scratch('mixed.xml'));
            assert.deepEqual([code, stdout.split('\n').at(-2)], [1, '1 passed, 2 failed, 2 could not run']);
            assert.match(stderr, /typo.yaml:4: "dwon" is not a key[^]*no such file[^]*not a PNG image[^]*no such command/);
            assert.ok(
                elementsOf(readFileSync(scratch('mixed.xml'), 'utf8')).some(({ message }) => message?.startsWith('shell: nothing <&>'))
            );
        });

        it('runs many tests with no warning', async () => {
            const { stdout, stderr } = await uiTest(...Array(11).fill(write('many.yaml', ['key: down'])), '--device', 'demo');
            assert.deepEqual([stdout.split('\n').at(-2), stderr], ['11 passed, 0 failed', '']);
        });

        it('ends at Ctrl+C, with a report', async () => {
            const files = [
                write('first.yaml', ['key: up']),
                write('waits.yaml', ['log: never'], 'timeout-ms: 3600000'),
                scratch('first.yaml')
            ];
            const run = startCli(['ui-test', ...files, '--device', 'demo']);
            await until(() => run.stdout.includes('PASSED'));
            const { code, stdout } = await run.stop('SIGINT');
            assert.deepEqual([code, stdout.split('\n').at(-2)], [1, '1 passed, 0 failed, 2 cancelled']);
        });
    });

    it('names what is wrong with the device or the usage', async () => {
        const [silent, shell] = [await openPty(), await openShellPty(command => `${command.split(' ')[0]}: command not found\r\n`)];
        [silent, shell].forEach(pty => stopLater({ stop: pty.unplug }));
        mkdirSync(scratch('empty'));
        const test = write('screen.yaml', ['screen: a.png']);
        for (const [args, exit, cause] of [
            [[test], 2, /--device, such as --device demo/],
            [[test, '--device', 'ftp://a'], 2, /is not a device/],
            [[test, '--device', scratch('no port')], 1, /does not exist/],
            [[test, '--device', shell.path], 1, /sends no screen/],
            [[write('key.yaml', ['key: up'], 'timeout-ms: 500'), '--device', silent.path], 1, /did not take it within 500 ms/],
            [[scratch('empty'), '--device', 'demo'], 1, /There is no UI test in/]
        ] as const) {
            const { code, stderr } = await uiTest(...args);
            assert.match(stderr, cause);
            assert.equal(code, exit, stderr);
        }
        assert.deepEqual(readdirSync(scratch('screen.failed')), ['recording.bsrec']);
    });
});
