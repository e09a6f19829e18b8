import assert from 'node:assert/strict';
import { eventually } from '../support/until';
import { openFile, useWorkbench } from './workbench';

const C = ['// note\n#define ON 1\nstatic const char *name = "text";', 'note', 'static', 'text'];
const KCONFIG = ['# note\nconfig BLINK\n\tbool "text"\n\thelp\n\t  Prose, if any.\n\n\t  More.\n\nendmenu', 'note', 'BLINK', 'text',
    'endmenu'];
const FRAGMENT = ['# note\nCONFIG_NAME="text"\nCONFIG_SIZE=4096', 'note', 'CONFIG_NAME', 'text', '4096'];
const DEVICETREE = [
    '/* note */\n&i2c0 {\n\toled@3c {\n\t\t#size-cells = <128>;\n\t\tlabel = "text";\n\t};\n};',
    'note', 'oled', 'size-cells', '128', 'text'
];

/** By file: the language, the text, and words in it that must each get a colour of their own. */
const SAMPLES = {
    'main.c': ['C', ...C],
    'board.h': ['C', ...C],
    'driver.cpp': ['C++', '// note\nnamespace board { auto name = "text"; }', 'note', 'namespace', 'text'],
    'data.json': ['JSON', '{ "key": "text", "size": 4096 }', 'key', 'text', '4096'],
    'data.jsonc': ['JSON with Comments', '// note\n{ "key": "text" }', 'note', 'key', 'text'],
    'west.yml': ['YAML', '# note\nkey: "text"', 'note', 'key', 'text'],
    'CMakeLists.txt': ['CMake', '# note\nproject("text")', 'note', 'project', 'text'],
    'Makefile': ['Makefile', '# note\nFLAGS = -O2\nfirmware: main.o', 'note', 'FLAGS', 'firmware'],
    'Kconfig': ['Kconfig', ...KCONFIG],
    'Kconfig.board': ['Kconfig', ...KCONFIG],
    'prj.conf': ['Kconfig Fragment', ...FRAGMENT],
    'nrf_defconfig': ['Kconfig Fragment', ...FRAGMENT],
    'board.dts': ['Devicetree', ...DEVICETREE],
    'pins.dtsi': ['Devicetree', ...DEVICETREE],
    'app.overlay': ['Devicetree', ...DEVICETREE]
};

describe('highlighting', () => {
    const bench = useWorkbench(Object.fromEntries(Object.entries(SAMPLES).map(([file, [, text]]) => [file, text])));

    const colourOf = (file, word) => bench.page.locator(`.monaco-editor[data-uri$="/${file}"] .view-line span span`, { hasText: word })
        .first().evaluate(span => getComputedStyle(span).color);

    it('fetches no grammar before an editor needs it', async () => {
        const fetchedGrammar = async () => {
            const urls = await bench.page.evaluate<string[]>('performance.getEntriesByType("resource").map(entry => entry.name)');
            const scripts = await Promise.all(urls.filter(url => url.endsWith('.js'))
                .map(async url => (await bench.page.request.get(url)).text()));
            return scripts.some(script => script.includes('"scopeName":"source.c"'));
        };
        assert.equal(await fetchedGrammar(), false);
        await openFile(bench.page, 'main.c');
        await eventually(async () => assert.ok(await fetchedGrammar()));
    });

    for (const [file, [language, , ...words]] of Object.entries(SAMPLES)) {
        it(`colours ${file} as ${language}`, async () => {
            await openFile(bench.page, file);
            await bench.page.locator('#status-bar-editor-status-language').getByText(language, { exact: true }).waitFor();
            await eventually(async () => {
                const colours = await Promise.all(words.map(word => colourOf(file, word)));
                assert.equal(new Set(colours).size, words.length, `${words} are ${colours}`);
            });
        });
    }

    it('sees no keyword in the help text of a Kconfig symbol', async () => {
        await openFile(bench.page, 'Kconfig');
        await eventually(async () => {
            const [prose, keyword, more,
                after] = await Promise.all(['Prose', 'if', 'More', 'endmenu'].map(word => colourOf('Kconfig', word)));
            assert.deepEqual([keyword, more], [prose, prose]);
            assert.notEqual(after, prose);
        });
    });
});
