import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter } from 'node:path';
import { readLaunchFile } from '../../debug-extension/src/node/launch/launch-file';
import { freePorts } from '../../debug-extension/src/node/remote/loopback';
import { useAdapters } from '../debug/dap';
import { DebugPage } from '../debug/debug-page';
import { Build, buildValues } from '../debug/firmware/build';
import { launchBrowser, openPage, runCommand, startIde } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { RUN_FILE, STAND_INS, Solution } from './project';

describe('debugging a CMSIS project', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    before(() => build = buildValues(scratch('values')));
    const standIns = (solution: Solution) =>
        ({ PATH: STAND_INS + delimiter + process.env.PATH, STAND_IN_ELF: build.elf, STAND_IN_ARGUMENTS: solution.path('arguments.json') });

    for (const [name, expected] of [
        ['CMSIS-DAP@pyOCD', /^gdbserver --probe cmsisdap: --uid 000683 --cbuild-run \/.*my app\+Board.cbuild-run.yml --semihosting$/],
        ['J-Link Server', /^-USB 000683 -device AC100 -if jtag -speed 2000 /]
    ] as const) {
        it(`launches, attaches and resets through ${name} (a stand-in) with no warning`, async () => {
            const [port] = await freePorts(1);
            const solution = new Solution(scratch(name));
            solution.build(
                { name, 'probe-id': '000683', 'protocol': 'jtag', 'clock': 2e6, 'stdio': [{ mode: 'console' }], 'gdbserver': [{ port }] },
                { output: [{ file: build.elf, type: 'elf' }] }
            ).update();
            const entry = async (request: string) =>
                (await readLaunchFile(solution.path('.vscode/launch.json'), `${name} (${request})`)).entry;
            const dap = adapter(standIns(solution));
            assert.equal((await dap.startToStop(await entry('launch'))).function, 'main');
            assert.match(JSON.parse(solution.read('arguments.json')).join(' '), expected);
            assert.equal((await dap.go('boardside/reset')).function, 'main');
            const second = adapter(standIns(solution));
            await second.open(await entry('attach'));
            assert.doesNotMatch(dap.output + second.output, /Warning|unrecognized|Unsupported/);
        });
    }

    it('follows the cbuild-run file in the IDE, once trusted, runs the result, and obeys the setting', async () => {
        const [port] = await freePorts(1);
        const solution = new Solution(scratch('my solution'));
        const rebuild = (name: string) => solution.build({ name, gdbserver: [{ port }] }, { output: [{ file: build.elf, type: 'elf' }] });
        const firstName = () => solution.launch.configurations[0].name;
        const [ide, browser] = await Promise.all([startIde({ folder: solution.folder, env: standIns(solution) }), launchBrowser()]);
        stopLater(ide);
        stopLater({ stop: () => browser.close() });
        const page = await openPage(browser, ide.url);
        const debug = new DebugPage(page);

        rebuild('ST-Link');
        const asked = debug.monitor.run('boardside.cmsis.update');
        await page.getByRole('button', { name: /^Yes, I trust/ }).waitFor();
        assert.equal(existsSync(solution.path('.vscode')), false);
        await debug.trust();
        await asked;
        assert.equal(firstName(), 'ST-Link@pyOCD (launch)');

        rebuild('CMSIS-DAP');
        await until(() => page.evaluate(`${theiaService('DebugConfigurationManager')}.current?.name === 'CMSIS-DAP@pyOCD (launch)'`));
        await page.keyboard.press('F5');
        await debug.showsFrame('main');
        await page.keyboard.press('Shift+F5');
        await debug.hasEnded();

        const autoUpdate = (on: boolean) =>
            page.evaluate(`${theiaService('PreferenceService')}.set('boardside.cmsis.autoUpdate', ${on}, 1)`);
        await autoUpdate(false);
        await page.evaluate(`void ${theiaService('FileService')}.onDidFilesChange(({ changes }) =>
            window.sawBuild ||= changes.some(({ resource }) => resource.path.ext === '.yml'))`);
        rebuild('CMSIS-DAP@Arm-Debugger');
        await until(() => page.evaluate(`window.sawBuild && ${theiaService('CmsisContribution')}.pending.length === 0`));
        // The backend answers in order, so any update has ended by then.
        await debug.monitor.execute('cmsis-csolution.getCbuildRunFile');
        assert.equal(firstName(), 'CMSIS-DAP@pyOCD (launch)');
        await runCommand(page, 'CMSIS: Update Debug Configurations and Tasks');
        await debug.notified('No extension runs configurations of type "arm-debugger"');
        solution.write(RUN_FILE, 'cbuild-run:\n  device: [');
        await autoUpdate(true);
        await debug.notified('cbuild-run.yml:2');
        assert.equal(firstName(), 'CMSIS-DAP@Arm-Debugger (launch)');
    });
});
