import assert from 'node:assert/strict';
import { cpSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT, runCommand } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { eventually, until } from '../support/until';
import { useCodePage } from './code-page';
import { writeFiles } from './write-files';

const GCC_ONLY = [
    '-mfp16-format=ieee', '-fno-reorder-functions', '-fno-printf-return-value', '-fno-defer-pop', '--param=min-pagesize=0',
    '-specs=picolibc.specs', '-Wlogical-op', '-Werror'
];

const APP = {
    'app/include/led.h': '/** Lights one LED. */\nint led_set(int number, int level);\nstruct led { int brightness; };\n',
    'app/src/led.c': '#include <led.h>\n\nint led_set(int number, int level) { return number + level; }\n',
    // Only the compiler knows where sdk.h is, and only the build defines ANSWER.
    'app/src/blink.c': '#include <sdk.h>\n#include <led.h>\nstruct led status;\nint blink(void) { return led_set(ANSWER, 1); }\n'
        + 'int broken(void) { return mistake; }\n',
    'app/src/driver.cpp': 'namespace board { template <int N> struct Pin { }; }\nboard::Pin<ANSWER> good;\nboard::Port bad;\n'
};

const SDK = {
    'bin/arm-zephyr-eabi-gcc': '#!/bin/sh\nsdk=$(dirname "$0")/..\nexec arm-none-eabi-gcc -B "$sdk/" -isystem "$sdk/libc" "$@"\n',
    'libc/sdk.h': '',
    'picolibc.specs': ''
};

function isClangdOf(parent: number, pid: number) {
    try {
        return new RegExp(`\\(clangd.*\\) \\w ${parent} `).test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
        return false;
    }
}

describe('clangd', () => {
    const code = useCodePage(folder => {
        cpSync(join(ROOT, 'examples'), folder, { recursive: true, filter: path => basename(path) !== 'build' });
        writeFiles(folder, APP);
        writeFiles(join(folder, 'sdk'), SDK);
    });
    const status = () => code.page.locator('#status-bar-boardside-clangd');
    const statusIs = (text: string) => eventually(async () => assert.equal((await status().innerText()).trim(), text));
    const problemsAre = (...expected: RegExp[]) => code.problemsAre('boardside-clangd', ...expected);
    const clangds = () => readdirSync('/proc').map(Number).filter(pid => isClangdOf(code.ide.pid, pid));
    const cursor = () => code.page.evaluate<string>(`(({ editor }) => editor.uri.path.base + ':' + (editor.cursor.line + 1))(
        ${theiaService('EditorManager')}.currentEditor)`);
    const MISTAKE = /^app\/src\/blink.c:5 error .*'mistake'/;

    function writeDatabase(...flags: string[]) {
        const directory = join(code.folder, 'app/build/app');
        const compiler = join(code.folder, 'sdk/bin/arm-zephyr-eabi-gcc');
        const entries = ['led.c', 'blink.c', 'driver.cpp'].map(name => `../../src/${name}`).map(file => ({
            directory, file, arguments: [compiler, '-mcpu=cortex-m4', '-I../../include', ...GCC_ONLY, ...flags, '-c', file]
        }));
        writeFiles(directory, { 'compile_commands.json': JSON.stringify(entries) });
    }

    it('waits for trust, then says that there is no build yet', async () => {
        await code.open('demo-firmware/src/main.c');
        await statusIs('clangd: needs trust');
        assert.deepEqual(clangds(), []);
        await status().click();
        await code.page.getByRole('button', { name: 'Trust the Folder' }).click();
        await code.trust();
        await statusIs('clangd: no compile_commands.json');
    });

    it('builds the examples with Ctrl+Shift+B, and takes up their compile commands', async () => {
        await code.pressBuild();
        await until(() => existsSync(join(code.folder, 'demo-firmware/build/firmware.elf')));
        await statusIs('clangd');
    });

    it('takes up a build made outside the IDE, and its changes, with the cross compiler\'s headers and flags', async () => {
        await code.open('app/src/blink.c');
        writeDatabase();
        await problemsAre(/^app\/src\/blink.c:4 error .*'ANSWER'/, MISTAKE);
        writeDatabase('-DANSWER=42');
        await problemsAre(MISTAKE);
        await code.page.locator('.squiggly-error:visible').waitFor();
    });

    it('goes to a declaration, and to a definition in a file that is not open', async () => {
        await code.open('app/src/blink.c', 'led_set');
        await code.command('editor.action.revealDeclaration');
        await eventually(async () => assert.equal(await cursor(), 'led.h:2'));
        // Until the index is there, clangd knows only the declaration.
        await until(async () => {
            await code.open('app/src/blink.c', 'led_set');
            await code.page.keyboard.press('F12');
            await until(async () => await cursor() !== 'blink.c:4');
            return await cursor() === 'led.c:3';
        });
    });

    it('shows a hover, references and the outline', async () => {
        const { page } = code;
        await code.open('app/src/blink.c', 'led_set');
        await code.command('editor.action.showHover');
        await page.locator('.monaco-hover', { hasText: 'Lights one LED.' }).waitFor();
        await page.keyboard.press('Shift+F12');
        await page.locator('.peekview-widget .ref-tree').getByText('led.c').waitFor();
        await page.keyboard.press('Escape');
        await code.command('outlineView:toggle');
        await page.locator('#outline-view').getByText('broken').waitFor();
    });

    it('completes, helps with arguments and finds errors in text that is not saved', async () => {
        const { page } = code;
        await page.evaluate(`${theiaService('PreferenceService')}.set('files.autoSave', 'off', 1)`);
        await code.open('app/src/blink.c', 'mistake');
        await page.keyboard.press('ControlOrMeta+d');
        await page.keyboard.type('status.');
        await page.locator('.suggest-widget .focused', { hasText: 'brightness' }).waitFor();
        await page.keyboard.press('Tab');
        await page.keyboard.type(' + led_set(');
        await page.locator('.parameter-hints-widget .parameter.active', { hasText: 'int number' }).waitFor();
        await page.keyboard.type('7');
        await problemsAre(/^app\/src\/blink.c:5 error Too few arguments/);
        await page.keyboard.type(', 8');
        await problemsAre();
        assert.equal(readFileSync(join(code.folder, 'app/src/blink.c'), 'utf8'), APP['app/src/blink.c']);
    });

    it('fixes a problem', async () => {
        const { page } = code;
        await page.keyboard.press('Escape');
        await code.open('app/src/blink.c', 'status.');
        await page.keyboard.press('Delete');
        await problemsAre(/undeclared identifier 'satus'/);
        await page.keyboard.press('ControlOrMeta+.');
        await page.locator('.action-widget .focused', { hasText: 'status' }).waitFor();
        await page.keyboard.press('Enter');
        await problemsAre();
    });

    it('saves before it builds', async () => {
        await code.pressBuild();
        await eventually(() => assert.match(readFileSync(join(code.folder, 'app/src/blink.c'), 'utf8'), /status.brightness \+ led_set/));
    });

    it('renames across files', async () => {
        const { page } = code;
        await code.open('app/src/blink.c', 'led_set');
        await page.keyboard.press('F2');
        await page.locator('.rename-input:visible').fill('led_drive');
        await page.keyboard.press('Enter');
        await eventually(async () => {
            await code.command('core.saveAll');
            const uses = Object.keys(APP).map(name => readFileSync(join(code.folder, name), 'utf8').split('led_drive').length - 1);
            assert.deepEqual(uses, [1, 1, 2, 0]);
        });
    });

    const PORT = /^app\/src\/driver.cpp:3 error .*'Port'/;

    it('reads C++', async () => {
        await code.open('app/src/driver.cpp');
        await problemsAre(PORT);
    });

    it('comes back after two crashes, and after the third when asked', async () => {
        const killed = new Set<number>();
        while (killed.size < 3) {
            const pid = await until(() => clangds().find(running => !killed.has(running)));
            process.kill(pid, 'SIGKILL');
            killed.add(pid);
        }
        await statusIs('clangd: stopped');
        await problemsAre();
        await runCommand(code.page, 'clangd: Restart');
        await problemsAre(PORT);
    });

    it('follows its settings, and names a wrong one', async () => {
        for (const [name, value, text, explanation] of [
            ['path', 'no-such-clangd', 'not found', /"no-such-clangd" cannot be run/],
            ['arguments', ['--no-such-option'], 'stopped', /Unknown command line argument '--no-such-option'/],
            ['compileCommands', '${workspaceFolder}/out', 'no compile_commands.json', /puce\/out\/compile_commands.json does not exist/]
        ] as const) {
            await code.set(name, value);
            await statusIs(`clangd: ${text}`);
            assert.match((await status().getAttribute('aria-label'))!, explanation);
            await code.set(name, undefined);
            await statusIs('clangd');
        }
        await code.set('enabled', false);
        await status().waitFor({ state: 'detached' });
        await until(() => clangds().length === 0);
        await code.set('enabled', true);
        await problemsAre(PORT);
    });

    it('ends with the window', async () => {
        assert.equal(clangds().length, 1);
        await code.page.close();
        await until(() => clangds().length === 0);
    });
});
