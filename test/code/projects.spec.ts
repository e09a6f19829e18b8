import assert from 'node:assert/strict';
import { utimesSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { BuildOptions, BuildSystemName } from '../../code-extension/src/common/build/build-protocol';
import { buildService } from '../../code-extension/src/node/build/build-service';
import { findDatabases, mergeDatabases } from '../../code-extension/src/node/clangd/compile-commands';
import { trustworthy } from '../../code-extension/src/node/clangd/diagnostics';
import { useScratch } from '../support/scratch';
import { writeFiles } from './write-files';

const ZEPHYR_APP = 'find_package(Zephyr REQUIRED HINTS $ENV{ZEPHYR_BASE})\nproject(app)';

describe('the projects of a workspace', () => {
    const scratch = useScratch();
    let count = 0;

    function workspace(files: Record<string, string>) {
        const root = scratch(String(count++));
        writeFiles(root, files);
        return root;
    }

    const plan = (system: BuildSystemName, files: Record<string, string>, options: Partial<BuildOptions> = {}) => buildService.plan(
        system, pathToFileURL(workspace(files)).href, { buildDirectory: 'build', configureArgs: [], buildArgs: [], ...options });

    it('leaves out what is fetched, generated or part of another project', async () => {
        const root = workspace({
            '.west/config': '',
            'zephyr/samples/blinky/CMakeLists.txt': ZEPHYR_APP,
            'Makefile': '',
            'docs/Makefile': '',
            'app/CMakeLists.txt': ZEPHYR_APP,
            'app/tests/unit/CMakeLists.txt': ZEPHYR_APP,
            'module/CMakeLists.txt': 'zephyr_library()',
            'host/CMakeLists.txt': '# find_package(Zephyr)\nPROJECT (host)',
            'host/vendor/CMakeLists.txt': 'project(vendor)',
            'out/CMakeCache.txt': '',
            'out/probe/CMakeLists.txt': 'project(probe)'
        });
        const projects = await buildService.findProjects(pathToFileURL(root).href);
        assert.deepEqual(projects.map(({ system, folder }) => `${system} ${folder}`),
            ['west app', 'west app/tests/unit', 'cmake host', 'make .']);
    });

    it('configures with CMake only while something is lacking', async () => {
        const build = ['cmake', '--build', 'build'];
        const configure = ['cmake', '-S', '.', '-B', 'build', '-DCMAKE_EXPORT_COMPILE_COMMANDS=ON'];
        const configured = {
            'CMakePresets.json': '{ "configurePresets": [{ "name": "debug" }] }',
            'build/CMakeCache.txt': '',
            'build/CMakeFiles/TargetDirectories.txt': ''
        };
        assert.deepEqual(await plan('cmake', configured), [configure, build]);
        const exported = { ...configured, 'build/compile_commands.json': '[]' };
        assert.deepEqual(await plan('cmake', exported), [build]);
        assert.deepEqual(await plan('cmake', exported, { preset: 'release' }), [[...configure, '--preset', 'release'], build]);
    });

    it('asks for no board that west or the app already has', async () => {
        const unset = { '.venv/bin/west': '#!/bin/sh\nexit 1' };
        assert.equal(await plan('west', unset), 'needsBoard');
        assert.notEqual(await plan('west', { ...unset, 'CMakeLists.txt': 'set(BOARD qemu_cortex_m3)' }), 'needsBoard');
        assert.notEqual(await plan('west', { '.venv/bin/west': '#!/bin/sh\necho qemu_cortex_m3' }), 'needsBoard');
    });

    describe('compile commands', () => {
        const database = (command: string, ...files: string[]) =>
            JSON.stringify(files.map(file => ({ directory: '/work', file, command })));

        async function read(root: string, setting = '') {
            const { json = '[]', status } = await mergeDatabases(await findDatabases([root], setting));
            return { status, commands: JSON.parse(json).map(({ file, command }) => `${file} ${command}`) };
        }

        it('takes a shared file from the latest build, but from the app before its bootloader', async () => {
            const files = {
                'build/old/compile_commands.json': database('old', 'kernel.c', 'old.c'),
                'build/app/compile_commands.json': database('app', 'kernel.c'),
                'build/mcuboot/compile_commands.json': database('boot', 'kernel.c', 'boot.c')
            };
            const root = workspace(files);
            Object.keys(files).forEach((name, index) => utimesSync(`${root}/${name}`, index + 1, index + 1));
            assert.deepEqual((await read(root)).commands, ['boot.c boot', 'kernel.c boot', 'old.c old']);
            writeFiles(root, { 'build/domains.yaml': 'default: app\n' });
            assert.deepEqual((await read(root)).commands, ['boot.c boot', 'kernel.c app', 'old.c old']);
            for (const setting of ['build/old', `${root}/build/old/compile_commands.json`]) {
                assert.deepEqual((await read(root, setting)).commands, ['kernel.c old', 'old.c old']);
            }
        });

        for (const text of ['[{', '{}', '[null]', '[{ "directory": "/work", "file": "main.c" }]']) {
            it(`names a database that holds ${text}, and uses the others`, async () => {
                const { status, commands } = await read(
                    workspace({ 'bad/compile_commands.json': text, 'good/compile_commands.json': database('cc', 'main.c') }));
                assert.deepEqual([status.kind, commands], ['badDatabase', ['main.c cc']]);
                assert.match(status.detail, /bad\/compile_commands.json: ./);
            });
        }

        it('hides the errors of guessed flags, and what is unused in a header', () => {
            const shown = (uri: string, hasDatabase: boolean, ...codes: string[]) =>
                trustworthy({ uri, diagnostics: codes.map(code => ({ code, message: '', range: undefined! })) }, hasDatabase).length;
            assert.equal(shown('main.c', false, 'pp_file_not_found', 'undeclared_var_use'), 0);
            assert.equal(shown('main.c', true, 'pp_file_not_found', 'undeclared_var_use'), 2);
            assert.equal(shown('main.c', false, '-Wunused-function'), 1);
            assert.equal(shown('board.h', true, '-Wunused-function'), 0);
        });
    });
});
