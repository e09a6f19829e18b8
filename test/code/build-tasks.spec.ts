import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pick } from '../support/ide';
import { eventually, until } from '../support/until';
import { useCodePage } from './code-page';
import { writeFiles } from './write-files';

const GOOD = 'int main(void) { return 0; }\n';

const MAKEFILE = 'firmware.elf: FORCE\n\tarm-none-eabi-gcc -g -Wall -nostdlib -e main src/main.c -o $@\nFORCE:\n';

/** Records its arguments, and keeps the board as Zephyr's CMake does. */
const MOCK_WEST = `#!/bin/sh
[ "$1" = config ] && exit 1
echo "$* $NOTE" >> calls.txt
[ "$4" = -b ] && mkdir -p "$3" && echo "CACHED_BOARD:STRING=$5" > "$3/CMakeCache.txt"
exit 0
`;

const ZEPHYR_APP = 'find_package(Zephyr REQUIRED)\nproject(app)\n';

const TASKS = [
    { label: 'by hand', type: 'shell', command: 'make -C "made (old)"', problemMatcher: ['$gcc'] },
    {
        type: 'boardside', system: 'west', folder: 'apps/sensor', board: 'nucleo_f401re', buildDirectory: 'build/nucleo',
        configureArgs: ['-DEXTRA_CONF_FILE=a.conf;b.conf'], options: { env: { NOTE: 'noted' } }, problemMatcher: ['$gcc']
    },
    { label: 'mistyped', type: 'boardside', system: 'make', folder: 'other', buildArgs: '-j4' }
];

describe('build tasks', () => {
    const code = useCodePage(folder => writeFiles(folder, {
        '.vscode/tasks.json': JSON.stringify({ version: '2.0.0', tasks: TASKS }),
        '.venv/bin/west': MOCK_WEST,
        'apps/blinky/CMakeLists.txt': ZEPHYR_APP,
        'apps/sensor/CMakeLists.txt': ZEPHYR_APP,
        'made (old)/Makefile': MAKEFILE,
        'other/Makefile': MAKEFILE,
        'src/main.c': GOOD,
        'library/CMakeLists.txt': 'cmake_minimum_required(VERSION 3.20)\nproject(library C)\nadd_library(library main.c)\n',
        'library/CMakePresets.json': JSON.stringify({
            version: 3,
            configurePresets: [
                { name: 'base', hidden: true },
                { name: 'ARM debug', cacheVariables: { CMAKE_SYSTEM_NAME: 'Generic', CMAKE_C_COMPILER: 'arm-none-eabi-gcc',
                    CMAKE_TRY_COMPILE_TARGET_TYPE: 'STATIC_LIBRARY' } }
            ]
        })
    }));
    const read = (name: string) => readFileSync(join(code.folder, name), 'utf8');
    const writeMain = (text: string) => writeFiles(code.folder, { 'made (old)/src/main.c': text });
    const MAKE = 'make: build made (old)';

    it('offers each project on Ctrl+Shift+B, and builds once the folder is trusted', async () => {
        const { page } = code;
        writeMain(GOOD);
        await code.pressBuild();
        await eventually(async () => assert.deepEqual((await page.locator('.quick-input-list .label-name').allInnerTexts()).sort(),
            ['cmake: build library', MAKE, 'mistyped', 'west: build apps/blinky', 'west: build apps/sensor']));
        await pick(page, MAKE);
        await code.trust();
        await until(() => existsSync(join(code.folder, 'made (old)/firmware.elf')));
    });

    it('fails with GCC\'s errors and warnings in Problems, which open the file', async () => {
        writeMain('int main(void) {\n    int idle;\n    return mistake;\n}\n');
        assert.equal(await code.runTask('by hand'), false);
        await code.problemsAre('gcc',
            /^made \(old\)\/src\/main.c:2 warning unused variable/,
            /^made \(old\)\/src\/main.c:3 error .mistake. undeclared/);
        await code.command('problemsView:toggle');
        await code.page.locator('#problems').getByText('undeclared').dblclick();
        await code.page.locator('.view-line', { hasText: 'mistake' }).waitFor();
    });

    it('shows a fatal error and a linker error, and none after a good build', async () => {
        writeMain('#include "absent.h"\n');
        assert.equal(await code.runTask(MAKE), false);
        await code.problemsAre('gcc', /^made \(old\)\/src\/main.c:1 error absent.h: No such file/);
        writeMain('int absent(void);\nint main(void) { return absent(); }\n');
        assert.equal(await code.runTask(MAKE), false);
        await code.problemsAre('gcc', /^made \(old\)\/src\/main.c:2 error undefined reference to .absent/);
        writeMain(GOOD);
        assert.equal(await code.runTask(MAKE), true);
        await code.problemsAre('gcc');
    });

    it('configures a CMake project by its preset, with compile commands', async () => {
        writeFiles(code.folder, { 'library/main.c': '\n#error unfinished\n' });
        assert.equal(await code.runTask('cmake: build library'), false);
        await code.problemsAre('gcc', /^library\/main.c:2 error #error unfinished/);
        assert.match(read('library/build/compile_commands.json'), /arm-none-eabi-gcc/);
        writeFiles(code.folder, { 'library/main.c': GOOD });
        assert.equal(await code.runTask('cmake: build library'), true);
    });

    it('asks for the board of a Zephyr app until it has one', async () => {
        const input = code.page.getByPlaceholder('nrf52840dk/nrf52840');
        const cancelled = code.runTask('west: build apps/blinky');
        await input.press('Escape');
        assert.equal(await cancelled, false);
        const answered = code.runTask('west: build apps/blinky');
        await input.fill('mps2/an385');
        await input.press('Enter');
        assert.equal(await answered, true);
        assert.equal(await code.runTask('west: build apps/blinky'), true);
        assert.equal(read('apps/blinky/calls.txt'), 'build -d build -b mps2/an385 -p auto \nbuild -d build \n');
    });

    it('takes options from tasks.json, and names one of the wrong type', async () => {
        assert.equal(await code.runTask('west: build apps/sensor'), true);
        assert.equal(read('apps/sensor/calls.txt'),
            'build -d build/nucleo -b nucleo_f401re -p auto -- -DEXTRA_CONF_FILE=a.conf;b.conf noted\n');
        assert.equal(await code.runTask('mistyped'), false);
        await code.page.getByText('mistyped: In tasks.json, "buildArgs" must be a list of strings.').first().waitFor({ state: 'attached' });
    });
});
