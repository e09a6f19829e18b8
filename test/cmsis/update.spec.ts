import assert from 'node:assert/strict';
import { chmodSync, existsSync, lstatSync, readFileSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { readConfiguration } from '../../debug-extension/src/common/launch/read-configuration';
import { loadLaunch } from '../../debug-extension/src/node/launch/load-launch';
import { runCli } from '../support/cli';
import { useScratch } from '../support/scratch';
import { RUN_FILE, Solution, TWO_CORES, TWO_SERVERS } from './project';

describe('updating a workspace from a cbuild-run file', () => {
    const scratch = useScratch();
    let count = 0;
    let solution: Solution;
    beforeEach(() => solution = new Solution(scratch(`solution ${count++}`)));
    const summary = () => solution.launch.configurations.map(({ pname, request, program, target, preLaunchTask }) =>
        [pname, request, program, target.port, preLaunchTask].join(' ').trim());

    it('writes both files from the command line, once', async () => {
        const args = ['cmsis', solution.build({ 'name': 'st-link', 'probe-id': '0066' }).path(RUN_FILE), '--out', solution.path('.vscode')];
        assert.match((await runCli(args)).stderr, /Wrote .*tasks.json\nWrote .*launch.json/);
        assert.deepEqual(solution.tasks['CMSIS Load'].args,
            ['load', '--probe', 'stlink:', '--uid', '0066', '--cbuild-run', `\${workspaceFolder}/${RUN_FILE}`]);
        assert.deepEqual(Object.keys(solution.tasks), ['CMSIS Erase', 'CMSIS Load', 'CMSIS Run', 'CMSIS Load+Run']);
        assert.match((await runCli(args)).stderr, /is up to date/);
        const { code, stderr } = await runCli(args.with(1, solution.path('none.yml')));
        assert.deepEqual([code, /Cannot read .*none.yml: there is no such file/.test(stderr)], [1, true]);
    });

    it('launches the start core on pyOCD and attaches to the other', () => {
        solution.build({ name: 'CMSIS-DAP@pyOCD', ...TWO_SERVERS }, TWO_CORES).update();
        assert.deepEqual(summary(), [
            'app launch out/app.elf 4002 CMSIS Load',
            'app attach out/app.elf 4002',
            'net attach out/net.elf 4001'
        ]);
        assert.deepEqual(solution.launch.compounds[0].configurations, ['app CMSIS-DAP@pyOCD (launch)', 'net CMSIS-DAP@pyOCD (attach)']);
        solution.build({ name: 'CMSIS-DAP@pyOCD' }).update();
        assert.deepEqual(
            [summary(), solution.launch.compounds],
            [['launch out/my app.elf 3333 CMSIS Load', 'attach out/my app.elf 3333'], []]
        );
    });

    it('launches each core on a J-Link, after loading once', () => {
        solution.build({ name: 'J-Link Server', ...TWO_SERVERS, reset: [{ pname: 'net', type: 'core' }] }, TWO_CORES).update();
        const { configurations, compounds: [compound] } = solution.launch;
        const members = compound.configurations.map(name => configurations.find(other => other.name === name));
        assert.equal(compound.preLaunchTask, 'CMSIS Load');
        assert.deepEqual(
            members.map(({ request, preLaunchTask, initCommands, target }) =>
                [request, preLaunchTask, initCommands[0], target.serverParameters[1]]),
            [['launch', undefined, 'monitor reset 0', 'AC100_app'], ['launch', undefined, 'monitor reset 1', 'AC100_net']]
        );
        assert.equal(solution.tasks['CMSIS Load'].args.at(-1), '${workspaceFolder}/.vscode/cmsis-load.jlink');
        assert.match(
            solution.read('.vscode/cmsis-load.jlink'),
            /Connect\nLoadFile "out\/net.bin" 0x1000000\nLoadFile "out\/app.elf"\nExit/
        );
    });

    it('starts an FVP with its images, and with the plug-in of each system', () => {
        solution
            .build({ 'name': 'Arm-FVP', 'model': 'FVP_Corstone_SSE-300', 'config-file': 'my fvp.txt', 'args': '-C a="b c" ;' })
            .update();
        const args = ['-f', 'my fvp.txt', '-C', 'a=b c', ';', '-a', 'out/my app.elf'];
        const { type, command, args: given } = solution.tasks['CMSIS Run'];
        assert.deepEqual([type, command, given], ['process', 'FVP_Corstone_SSE-300', args]);
        for (const [platform, library] of [['linux', 'so'], ['windows', 'dll']] as const) {
            const { launch, warnings } = readConfiguration(solution.launch.configurations[0], platform);
            assert.deepEqual([launch.serverArgs, warnings],
                [['-D', '--plugin', `\${env:AVH_FVP_PLUGINS}/GDBServer.${library}`, '-C', 'GDBServer.port=3333', ...args], []]);
        }
    });

    it('hands over to Arm Debugger and µVision, and says when µVision is missing', () => {
        assert.equal(solution.build({ 'name': 'ST-Link@armdbg', 'protocol-armdbg': 'swd' }).update().handsOverTo, 'arm-debugger');
        const [{ connectionType, debugPortMode, programs }] = solution.launch.configurations;
        assert.deepEqual([connectionType, debugPortMode, programs], ['ST-Link', 'SWD', ['${workspaceFolder}/out/my app.elf']]);
        const uv4 = solution.path('Keil v5/UV4.exe');
        assert.match(solution.build({ name: 'Keil uVision', uv4 }).update().warnings.join(), /no program .*UV4.exe.*Install Keil µVision/);
        assert.deepEqual([solution.launch.configurations, solution.tasks['CMSIS Run'].args], [[], ['my app.csolution.yml']]);
        chmodSync(solution.write('Keil v5/UV4.exe', '').path('Keil v5/UV4.exe'), 0o755);
        assert.deepEqual(solution.update().warnings, []);
    });

    it('refuses bad values, and text that could become a command', () => {
        for (const [settings, more, message] of [
            [{ name: 'Segger' }, {}, /:9: "name" must be one of CMSIS-DAP@pyOCD/],
            [{ name: 'J-Link', clock: '4 MHz' }, {}, /:10: "clock" must be a whole number/],
            [{ 'name': 'J-Link', 'probe-id': '${command:anything}' }, {}, /may have no variables/],
            [{ name: 'J-Link' }, { output: [{ file: 'a.elf\nshell true' }] }, /one line of text/],
            [{ name: 'J-Link' }, { output: [{ file: 'a" b.elf' }] }, /without quotes/],
            [{ name: 'Arm-FVP', model: 'sh', args: '-c true' }, {}, /"model" must be a program whose name begins with FVP_/],
            [{ name: 'Keil uVision', uv4: 'cmd.exe' }, {}, /must be the path of UV4.exe/]
        ] as const) {
            assert.throws(() => solution.build(settings, more).update(), message);
        }
        assert.equal(existsSync(solution.path('.vscode')), false);
    });

    it('writes nothing while one file is broken, or would lose a character', () => {
        solution.build({ name: 'J-Link' });
        for (const [content, message] of [
            [Buffer.from('{\n"configurations": [\n{} {}]}'), /launch.json:3: comma expected/],
            [Buffer.from('{\n// für\n}', 'latin1'), /launch.json:2: a character is not UTF-8/]
        ] as const) {
            assert.throws(() => solution.write('.vscode/launch.json', content).update(), message);
            assert.deepEqual([readdirSync(solution.path('.vscode')), readFileSync(solution.path('.vscode/launch.json'))],
                [['launch.json'], content]);
        }
    });

    it('keeps a byte order mark, UTF-16, a link and permissions', () => {
        solution.build({ name: 'CMSIS-DAP' }).write('shared.json', '\uFEFF// für\n{}');
        solution.write('.vscode/tasks.json', Buffer.from('\uFEFF// für\r\n{}', 'utf16le'));
        symlinkSync('../shared.json', solution.path('.vscode/launch.json'));
        chmodSync(solution.path('shared.json'), 0o600);
        solution.update();
        assert.match(solution.read('shared.json'), /^\uFEFF\/\/ für\n[^]*gdbtarget/);
        assert.match(readFileSync(solution.path('.vscode/tasks.json'), 'utf16le'), /^\uFEFF\/\/ für\r\n[^]*CMSIS Run",\r\n/);
        assert.ok(lstatSync(solution.path('.vscode/launch.json')).isSymbolicLink());
        assert.equal(statSync(solution.path('shared.json')).mode & 0o777, 0o600);
    });

    describe('at a launch', () => {
        const packRoot = process.env.CMSIS_PACK_ROOT;
        afterEach(() => packRoot === undefined ? delete process.env.CMSIS_PACK_ROOT : process.env.CMSIS_PACK_ROOT = packRoot);

        function load(port: string, more = {}) {
            const printed: string[] = [];
            const entry = { type: 'gdbtarget', program: 'a.elf', target: { port }, cmsis: { cbuildRunFile: RUN_FILE }, ...more };
            const reporter = { print: text => printed.push(text), notify: assert.fail, startProgress: assert.fail };
            const { pname, svdFile } = loadLaunch(entry, solution.folder, reporter);
            return [pname, svdFile?.slice(solution.folder.length + 1), ...printed.map(text => text.split(' /')[0])];
        }

        it('takes the core from the port and the SVD from the core, and only warns', () => {
            process.env.CMSIS_PACK_ROOT = solution.path('packs');
            assert.deepEqual(load('4001'), [undefined, undefined, 'Warning: There is no file']);
            assert.deepEqual(load('4001', { cmsis: { cbuildRunFile: '' } }), [undefined, undefined]);
            solution.build({ name: 'CMSIS-DAP', ...TWO_SERVERS }, TWO_CORES).write('out/net.svd', '');
            assert.deepEqual(load('4001'), ['net', 'out/net.svd']);
            assert.deepEqual(load('4002'), ['app', undefined, 'Warning: There is no SVD file']);
            solution.write('packs/Acme/app.svd', '');
            assert.deepEqual(load('4001', { pname: 'app' }), ['app', 'packs/Acme/app.svd']);
            assert.deepEqual(load('4001', { svdFile: 'own.svd' }), ['net', 'own.svd']);
        });
    });
});
