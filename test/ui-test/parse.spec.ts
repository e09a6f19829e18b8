import assert from 'node:assert/strict';
import fc from 'fast-check';
import { completionsAfter } from '../../device-monitor-extension/src/common/ui-test/completions';
import { isUiTest } from '../../device-monitor-extension/src/common/ui-test/ui-test';
import { parseTest } from '../../device-monitor-extension/src/node/ui-test/parse-test';

/** Every part of version 1. */
const SAMPLE = `version: 1
name: All of it
timeout-ms: 2000
layout: rows
rotate: 180
invert: true
mask: &clock
  - { x: 96, y: 0, width: 32, height: 8 }
steps:
  - key: down
  - key: ok:long
  - screen: screens\\settings.png   # a comment
    mask: { x: 0, y: 8, width: 1, height: 2 }
  - shell: battery set 007
    timeout-ms: 9000
  - log: "battery: low"
`;

describe('the file of a UI test', () => {
    it('reads the sample of version 1 whole', () => {
        assert.deepEqual(parseTest(SAMPLE), { mistakes: [], test: {
            name: 'All of it',
            picture: { layout: 'rows', rotation: 180, invert: true },
            steps: [
                { kind: 'key', press: { key: 'down', length: 'short' }, line: 10, timeoutMs: 2000 },
                { kind: 'key', press: { key: 'ok', length: 'long' }, line: 11, timeoutMs: 2000 },
                { kind: 'screen', image: 'screens/settings.png', line: 12, timeoutMs: 2000,
                    masks: [{ x: 96, y: 0, width: 32, height: 8 }, { x: 0, y: 8, width: 1, height: 2 }] },
                { kind: 'shell', text: 'battery set 007', line: 14, timeoutMs: 9000 },
                { kind: 'log', text: 'battery: low', line: 16, timeoutMs: 2000 }
            ]
        } });
        assert.deepEqual([isUiTest('a.yaml', SAMPLE), isUiTest('ci.yml', 'version: 1\nsteps:\n  - run: make\n')], [true, false]);
    });

    it('takes other line ends, letter case and spellings', () => {
        const variant = SAMPLE.replaceAll('\n', '\r\n').replace('key: ok:long', 'Key: OK:Long').replaceAll('timeout-ms', 'timeoutMs')
            .replace('version: 1', 'Version: "1.0"').replace(' rows', '\xa0Rows');
        assert.deepEqual(parseTest(variant), parseTest(SAMPLE));
    });

    it('names the line of each mistake, and the way out', () => {
        for (const [from, to, line, cause] of [
            ['key: down', 'key: dwon', 10, /"dwon" is not a key. The keys are up, down/],
            ['key: down', 'kye: down', 10, /"kye" is not known here. Use one of: key, screen, shell, log/],
            ['- key: down', '- down', 10, /A step must have keys with values, such as "key: …"/],
            ['- key: ok:long', '  shell: help', 10, /exactly one of/],
            ['"battery: low"', 'battery: low', 16, /goes in quotes/],
            ['"battery: low"', '#1', 16, /"log" is empty/],
            ['settings.png', 'settings.jpg', 12, /ends in .png/],
            [', height: 2', '', 13, /A mask has x, y, width and height/],
            ['9000', '9 s', 15, /whole number from 1 to 3600000/],
            ['    timeout-ms: 9000', '    mask: *clock', 15, /Only a "screen" step/],
            ['007', '7'.repeat(300), 14, /Shorten it/],
            ['180', '45', 5, /one of: 0, 90, 180, 270/],
            ['  - key: down', '\t- key: down', 10, /Indent with spaces/],
            ['version: 1', '# none', 2, /Add "version: 1"/],
            ['version: 1', 'version: 2\nnew: thing', 1, /version 2, from a newer Boardside/],
            [/steps:[^]*/, 'steps:', 9, /no steps/],
            [/[^]*/, '', 1, /must have keys/],
            [/$/, '#'.repeat(300_000), 1, /at most 256 KB/]
        ] as const) {
            const { test, mistakes } = parseTest(SAMPLE.replace(from, to));
            assert.deepEqual([test, mistakes.map(mistake => mistake.line)], [undefined, [line]], to.slice(0, 40));
            assert.match(mistakes[0].message, cause);
        }
    });

    it('gives a test or mistakes for any text', () => {
        const edits = fc.array(fc.tuple(fc.nat(SAMPLE.length), fc.nat(9), fc.string({ unit: fc.constantFrom(...'-: \n[]{}"*&!|?,#a1') })));
        fc.assert(fc.property(edits, changes => {
            const { test, mistakes } = parseTest(
                changes.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), SAMPLE)
            );
            assert.equal(test === undefined, mistakes.length > 0);
            assert.ok(mistakes.every(({ line }) => line >= 1));
        }), { seed: 9, numRuns: 500 });
    });

    it('is completed by where the cursor is', () => {
        const labels = (before: string) => completionsAfter(before, ['a.png']).map(({ label }) => label);
        assert.deepEqual(['  - ', '  - screen: ', '    t', 'layout: r'].map(labels), [
            ['key', 'screen', 'shell', 'log'], ['a.png'], ['- key', '- screen', '- shell', '- log', 'timeout-ms', 'mask'], ['pages', 'rows']
        ]);
    });
});
