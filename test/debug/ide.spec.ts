import assert from 'node:assert/strict';
import { cpSync, mkdirSync, readFileSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Browser } from 'playwright-core';
import { symbolAddress } from '../support/firmware';
import { IdeOptions, PageOptions, ROOT, launchBrowser, openPage, pick, runCommand, startIde, workbenchReady } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';
import { useAdapters } from './dap';
import { DebugPage } from './debug-page';
import { buildCores, buildThreads, buildValues } from './firmware/build';
import { startProbe, usbBusWith } from './stand-ins/probe';

describe('debugging in the IDE', () => {
    const { stopLater } = useAdapters();
    let browser: Browser;
    before(async () => browser = await launchBrowser());
    after(() => browser.close());
    const scratch = useScratch();

    async function openIde(options: IdeOptions, theme: PageOptions['theme'] = 'dark') {
        const ide = stopLater(await startIde(options));
        const page = await openPage(browser, ide.url, { theme, viewport: { width: 1440, height: 1000 } });
        stopLater({ stop: () => page.close() });
        await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
        const debug = new DebugPage(page);
        return { page, debug, monitor: debug.monitor };
    }

    it('goes from F5 in the example to a breakpoint that a pad key hits', async () => {
        const folder = scratch('examples');
        cpSync(join(ROOT, 'examples'), folder, { recursive: true, filter: path => !path.endsWith('/build') });
        const { page, debug, monitor } = await openIde({ folder });
        await debug.open({ path: join(folder, 'demo-firmware/src/ui.c'), line: 14 });
        await page.keyboard.press('F9');
        await page.keyboard.press('F5');
        await debug.trust();
        await debug.showsFrame('main');
        await monitor.alert.getByText('The target is halted by the debugger').waitFor();

        await page.keyboard.press('F5');
        await monitor.canvas.waitFor();
        const home = await monitor.pixels();
        await monitor.button('Down').click();
        await debug.showsFrame('ui_handle_key', 14);
        await debug.row('variables', /^key:\s*KEY_DOWN$/).waitFor();
        await monitor.alert.getByText('The target is halted by the debugger').waitFor();
        assert.equal(await monitor.button('Up').isDisabled(), true);
        await monitor.execute('boardside.deviceMonitor.sendCommand', 'battery set 5');
        await debug.notified('so it takes no keys or commands');

        await page.keyboard.press('F5');
        await until(async () => await monitor.pixels() !== home);
        await debug.type('ui.battery_percent');
        await debug.consoleShows(/battery_percent\s*87/);

        void monitor.execute('boardside.deviceMonitor.sendCommand', 'fault').catch(() => undefined);
        await debug.showsFrame('read_sensor', 13);
        await page.locator('.theia-debug-exception-widget').getByText('A read or write at 0xbadc0de0 caused a bus error').waitFor();
        await page.keyboard.press('Shift+F5');
        await monitor.view.getByText('Not connected').waitFor();

        await debug.hasEnded();
        writeFileSync(join(folder, 'demo-firmware/Makefile'), 'all:\n\tfalse\n');
        const started = monitor.run('workbench.action.debug.start');
        await debug.notified('Could not run the task');
        await monitor.run('notifications.commands.clearAll');
        await started;
        assert.equal(await page.evaluate(`${theiaService('DebugSessionManager')}.sessions.length`), 0);
    });

    it('offers a configuration from the ELF and the probe, and shows the threads', async () => {
        const folder = scratch('<zephyr> app');
        mkdirSync(join(folder, 'build/zephyr'), { recursive: true });
        ['zephyr.elf', 'zephyr_pre0.elf'].forEach(name => cpSync(buildThreads().elf, join(folder, 'build/zephyr', name)));
        const probe = stopLater(await startProbe({ transport: 'pty', hasCycleCounter: true }));
        const { page, debug } = await openIde({ folder, env: stopLater(usbBusWith(probe)).env }, 'light');
        await page.keyboard.press('F5');
        await page.getByPlaceholder('Debug build/zephyr/zephyr.elf with').waitFor();
        const focusedRow = page.locator('.quick-input-list .monaco-list-row.focused');
        assert.equal(await focusedRow.evaluate(row => row.ownerDocument.defaultView.getComputedStyle(row).backgroundColor),
            'rgb(0, 96, 192)');
        await page.keyboard.press('Enter');
        await debug.trust();
        await debug.showsFrame('main');
        await debug.consoleShows('<zephyr> app/build/zephyr/zephyr.elf');
        assert.deepEqual(JSON.parse(readFileSync(join(folder, '.theia/launch.json'), 'utf8')).configurations, [
            { name: 'Black Magic Probe', type: 'boardside', request: 'launch', executable: 'build/zephyr/zephyr.elf', servertype: 'bmp' }
        ]);

        probe.addCycles(1234);
        await page.keyboard.press('F10');
        await page.locator('#theia-statusBar').getByText('CPU: 1,234 cycles').click();
        await debug.consoleShows(/\+1,234 cycles.* main at src\/main.c/);

        await debug.row('threads', 'sensor (pending, priority -2)').click();
        await debug.row('frames', 'wait_for_sample').click();
        await debug.row('variables', /^channel:\s*3$/).waitFor();
        await page.keyboard.press('F10');
        await debug.notified('is not on the core');

        await page.reload();
        await workbenchReady(page);
        await until(() => probe.isRunning());
        const programmings = () => probe.packets.filter(packet => packet === 'vFlashDone').length;
        await runCommand(page, 'Debug: Flash Without Debugging');
        await debug.notified('Programmed and verified');
        assert.deepEqual([programmings(), probe.isRunning()], [2, true]);

        await debug.open({ path: join(folder, '.theia/launch.json'), line: 1 });
        await page.keyboard.press('Control+A');
        await page.keyboard.insertText(
            readFileSync(join(folder, '.theia/launch.json'), 'utf8').replace('"bmp"', '"bnp"').replace(/\s+/g, '')
        );
        await page.locator('.squiggly-warning').waitFor();
        await page.keyboard.press('Control+A');
        await page.keyboard.insertText('{ "configurations": [');
        await page.keyboard.press('Control+Space');
        await page.locator('.suggest-widget').getByText('Boardside: Black Magic Probe', { exact: true }).waitFor();
    });

    it('asks which probe, and has an RTT terminal, Watch, a filter, triggers and disassembly', async () => {
        const build = buildValues(scratch('values'));
        const line = (comment: string) => build.at('main.c', comment);
        mkdirSync(join(build.folder, '.vscode'));
        writeFileSync(join(build.folder, '.vscode/launch.json'), JSON.stringify({ configurations: [
            { name: 'Mine', type: 'bmp-debug', request: 'launch', executable: 'firmware.elf', runToEntryPoint: 'main', rttEnabled: true }
        ] }));
        writeFileSync(
            join(build.folder, '.vscode/settings.json'),
            '{ "bmp-debug.gdbPath": "/no/gdb", "bmp-debug.gdbPath.linux": "gdb-multiarch" }'
        );
        const probes = (await Promise.all([0, 1].map(() => startProbe({ transport: 'pty' })))).map(stopLater);
        const { page, debug, monitor } = await openIde({ folder: build.folder, env: stopLater(usbBusWith(...probes)).env });
        await page.keyboard.press('F5');
        await debug.trust();
        await pick(page, `${realpathSync(probes[1].port)} · PROBE1`);
        await debug.showsFrame('main');

        const title = `BMP RTT: ${realpathSync(probes[1].uartPort)}`;
        await page.keyboard.press('F5');
        await until(async () => await debug.terminal(title) === 'booted');
        await page.locator('.lm-TabBar-tabLabel').getByText(title).click();
        await page.locator('.xterm:visible').click();
        await page.keyboard.type('hi');
        await until(async () => await debug.terminal(title) === 'booted\nHI');
        await page.locator('.debug-toolbar [title^="Pause"]').click();
        await debug.instructionPointer();
        await debug.open(line('counts the lap'));
        await runCommand(page, 'Debug: Run to Cursor');
        await debug.showsFrame('lap', line('counts the lap').line);

        await debug.row('variables', /^pointer:/).click();
        await debug.choose(debug.row('variables', /^high:/), 'Copy as Expression');
        await until(async () => await page.evaluate('navigator.clipboard.readText()') === 'pointer->high');
        await monitor.run('boardside.debug.toggleHex');
        await debug.row('variables', /^word:\s*0x12345678$/).waitFor();
        await monitor.run('boardside.debug.filterVariables');
        await page.getByLabel('Filter by name or value').fill('SHADOW');
        await eventually(async () =>
            assert.deepEqual(await debug.rows('variables'), [
                'Locals',
                'shadowed: 0x2',
                'Statics',
                'Globals',
                'shadowed: 0x1',
                'Registers'
            ])
        );
        await page.getByLabel('Filter by name or value').fill('0xffffffffffffffc5');
        await debug.choose(debug.row('variables', /^huge:/), 'Copy Value');
        await until(async () => await page.evaluate('navigator.clipboard.readText()') === '0xffffffffffffffc5');
        await page.getByLabel('Filter by name or value').fill('laps');
        await debug.choose(debug.row('variables', /^laps:/), 'Add to Watch');
        await debug.choose(debug.row('watch', /^laps:/), 'Set Value…');
        await page.locator('.quick-input-widget input[type=text]').fill('0x100');
        await page.keyboard.press('Enter');
        await debug.row('variables', /^laps:\s*0x100$/).waitFor();
        await debug.choose(debug.row('watch', /^laps:/), 'Break on Value Change');
        await debug.row('breakpoints', 'laps').waitFor();
        await page.keyboard.press('F5');
        await debug.row('watch', /^laps:\s*0x101$/).waitFor();
        await debug.choose(debug.row('breakpoints', 'laps'), 'Remove Breakpoint');
        await debug.choose(debug.row('variables', /^laps:/), 'Break on Value Read');
        await debug.choose(debug.row('breakpoints', /laps\s*Read/), 'Remove Breakpoint');

        await debug.open(line('reads source'));
        await page.keyboard.press('F9');
        await debug.open(line('in square'));
        await runCommand(page, 'Debug: Wait for Breakpoint…');
        await pick(page, `main.c:${line('reads source').line}`);
        await until(async () => (await debug.rows('breakpoints')).filter(row => row.includes('main.c')).length === 2);
        for (const [name, comment] of [['lap', 'reads source'], ['square', 'in square']]) {
            await page.keyboard.press('F5');
            await debug.showsFrame(name, line(comment).line);
        }

        const before = Number(await debug.instructionPointer());
        await monitor.run('open-disassembly-view');
        await page.locator('.disassembly-view-widget').getByText('int result = value * value;').waitFor();
        await page.keyboard.press('F10');
        await until(async () => Number(await debug.instructionPointer()) === before + 2);
        assert.equal(await page.locator('.disassembly-view-widget').isVisible(), true);

        await page.locator('.debug-toolbar [title^="Reset Target"]').click();
        await debug.showsFrame('main');
        assert.equal((await probes[1].readMemory(symbolAddress(build.elf, 'laps'), 4)).readUInt32LE(), 0);
        await page.locator('.debug-toolbar [title^="Disconnect"]').click();
        await until(async () => await debug.terminal(title) === undefined);
    });

    it('debugs two cores at once, and shows, edits, saves and restores the selected one\'s memory', async () => {
        const build = buildCores(scratch('cores'));
        mkdirSync(join(build.folder, '.vscode'));
        writeFileSync(join(build.folder, '.vscode/launch.json'), JSON.stringify({ configurations: [{
            name: 'Both', type: 'boardside', request: 'launch', servertype: 'qemu', machine: 'mps2-an521', executable: 'core0.elf',
            pname: 'cpu0', cores: [{ pname: 'cpu1', executable: 'core1.elf' }]
        }] }));
        const { page, debug, monitor } = await openIde({ folder: build.folder }, 'light');
        const status = (text: string) => page.locator('#theia-statusBar').getByText(text).waitFor();
        await debug.open(build.at('core.c', 'writes the mailbox'));
        await page.keyboard.press('F9');
        await page.keyboard.press('F5');
        await debug.trust();
        await debug.showsFrame('main');
        await debug.row('threads', /^cpu1\s*running/i).waitFor();
        await page.keyboard.press('F5');
        await until(async () => (await debug.rows('threads')).filter(row => /paused on breakpoint/i.test(row)).length === 2);

        await monitor.run('memory-inspector-command');
        const view = page.locator('.memory-view-wrapper');
        const goTo = async (address: string) => {
            await view.locator('#t-mv-location').fill(address);
            await page.keyboard.press('Enter');
        };
        const cell = (address: string, text: string) => view.locator(`[data-id="${address}"]`).filter({ hasText: text });
        await goTo('&laps');
        for (const [core, address] of [[0, '38000000'], [1, '38100000']] as const) {
            await debug.row('threads', new RegExp(`^cpu${core}`)).click();
            await debug.row('variables', new RegExp(`^core:\\s*${core}$`)).waitFor();
            await status(`cpu${core}: no cycle counter`);
            await cell(address, '01').waitFor();
            await view.locator('.t-mv-variable-label').getByText('laps').waitFor();
        }
        await cell('38100001', '00').click();
        await page.keyboard.type('2a\n');
        await debug.type('laps');
        await debug.consoleShows(/laps\s*10753/);
        await cell('38100000', '01').hover();
        await page.locator('.t-mv-hover-value.uint32').getByText('10753').waitFor();

        await view.getByRole('button', { name: 'Save…' }).click();
        await page.locator('.quick-input-widget input[type=text]').fill('0x4');
        await page.keyboard.press('Enter');
        await page.locator('.dialogControl .theia-button.main').click();
        await debug.notified('Saved 4 of 4 bytes');
        assert.equal(readFileSync(join(build.folder, '0x38100000.hex'), 'utf8'), ':020000043810B2\n:04000000012A0000D1\n:00000001FF\n');
        await debug.type('laps = 5');
        await cell('38100000', '05').waitFor();
        await view.getByRole('button', { name: 'Restore…' }).click();
        await page.locator('.dialogContent').getByText('0x38100000.hex').click();
        await page.locator('.dialogControl .theia-button.main').click();
        await cell('38100001', '2a').waitFor();

        await view.getByLabel('Debug session').selectOption('cpu0: Both');
        await goTo('0x383ffff8');
        await cell('383ffffc', '00').waitFor();
        await cell('38400000', '??').waitFor();
        await goTo('&laps');
        await cell('38000000', '01').waitFor();
        await monitor.run('debug.breakpoint.removeAll');
        await debug.row('threads', /^cpu0/).click();
        await view.getByLabel('Refresh', { exact: true }).selectOption('250');
        await monitor.run('workbench.action.debug.continue');
        await debug.runs();
        await until(async () => await cell('38000002', '00').count() === 0);
        await page.keyboard.press('Shift+F5');
        await debug.hasEnded();
    });
});
