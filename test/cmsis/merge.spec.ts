import assert from 'node:assert/strict';
import fc from 'fast-check';
import { ParseError, parse } from 'jsonc-parser';
import { mergeEntries } from '../../debug-extension/src/common/cmsis/merge-entries';

const auto = { cmsis: { updateConfiguration: 'auto' } };
const merge = (text: string, ...entries: Record<string, unknown>[]) => mergeEntries(text, 'a', '1', [{ key: 'list', id: 'name', entries }]);

describe('merging entries into JSON', () => {
    it('keeps every comment and every entry of the user\'s, and is then at rest', () => {
        const gap = fc.constantFrom('', ' ', '\n', '\r\n\t', ' // note, ]\n', '/* note, } */', '\n  // note\n  ');
        const entry = fc.record({ mode: fc.constantFrom('auto', 'manual', undefined), gaps: fc.tuple(gap, gap, gap) });
        fc.assert(fc.property(fc.array(entry, { maxLength: 4 }), fc.subarray(['0', '1', '9']), fc.boolean(), gap,
            (present, names, trailingComma, end) => {
                const items = present.map(({ mode, gaps }, index) =>
                    `${gaps[0]}{"name": "${index}"${gaps[1]}${mode ? `, "cmsis": {"updateConfiguration": "${mode}"}` : ''}}${gaps[2]}`);
                const before = `{"list": [${items.join(',')}${trailingComma && items.length > 0 ? ',' : ''}${end}]}`;
                const entries = names.map(name => ({ name, fresh: true }));
                const { text } = merge(before, ...entries);
                const errors: ParseError[] = [];
                const old = parse(before).list;
                const fresh = (name: string) => ({ name, fresh: true, ...auto });
                assert.deepEqual(
                    [parse(text, errors, { allowTrailingComma: true }).list, errors],
                    [
                        [
                            ...old.flatMap(item =>
                                present[item.name].mode !== 'auto' ? [item] : names.includes(item.name) ? [fresh(item.name)] : []
                            ),
                            ...names.filter(name => !present[name]).map(fresh)
                        ],
                        []
                    ]
                );
                assert.equal(text.split('note').length, before.split('note').length);
                assert.equal(merge(text, ...entries).text, text);
            }), { seed: 6, numRuns: 1000 });
    });

    it('adds in the file\'s own layout, and removes without a trace', () => {
        const before = '{\r\n\t"list": [\r\n\t\t{ "name": "mine" } // mine\r\n\t]\r\n}';
        const { text } = merge(before, { name: 'a' });
        assert.equal(text, ['{', '\t"list": [', '\t\t{ "name": "mine" }, // mine', '\t\t{', '\t\t\t"name": "a",', '\t\t\t"cmsis": {',
            '\t\t\t\t"updateConfiguration": "auto"', '\t\t\t}', '\t\t}', '\t]', '}'].join('\r\n'));
        assert.equal(merge(text).text, before);
        assert.deepEqual(merge(before, { name: 'mine' }), { text: before, shadowed: ['mine'] });
        assert.equal(merge('// only this').text, '// only this\n{\n    "version": "1"\n}\n');
    });

    it('refuses what it cannot merge into', () => {
        assert.throws(() => merge('\n[]'), /a:2: the file must hold an object/);
        assert.throws(() => merge('{\n"list": {}}'), /a:2: "list" must be a list/);
        assert.throws(() => merge('{"list": [],\n"list": []}'), /a:2: "list" is there twice/);
    });
});
