import assert from 'node:assert/strict';
import fc from 'fast-check';
import { stringify } from 'yaml';
import { readCbuildRun } from '../../debug-extension/src/common/cmsis/cbuild-run';

const read = (text: string) => readCbuildRun(text, 'a.yml');

describe('reading a cbuild-run file', () => {
    it('finds each core\'s port and symbols, with the start core first, however the YAML is laid out', () => {
        const name = fc.oneof(fc.stringMatching(/^[a-m][\w #:'&-]{0,8}\w$/), fc.constantFrom('007', 'off', '1e3', 'true'));
        const cores = fc.uniqueArray(fc.tuple(name, fc.integer({ min: 1, max: 65535 })), {
            minLength: 1, maxLength: 4, comparator: (a, b) => a[0] === b[0] || a[1] === b[1]
        });
        const layout = fc.record({ indent: fc.integer({ min: 2, max: 8 }), collectionStyle: fc.constantFrom('block', 'flow') });
        fc.assert(fc.property(cores, fc.nat(), layout, fc.constantFrom('\n', '\r\n', '\r'), (all, pick, options, newline) => {
            const start = all[pick % all.length];
            const text = stringify({
                'cbuild-run': {
                    output: all.map(([pname]) => ({ file: `out\\${pname}.axf`, pname })),
                    debugger: { 'start-pname': start[0], 'gdbserver': all.map(([pname, port]) => ({ pname, port: String(port) })) }
                }
            }, { ...options, schema: 'failsafe' });
            assert.deepEqual(
                read(text.replaceAll('\n', newline)).processors.map(({ pname, port, symbolFiles }) => [pname, port, symbolFiles]),
                [start, ...all.filter(core => core !== start)].map(([pname, port]) => [pname, port, [`out/${pname}.axf`]])
            );
        }), { seed: 6, numRuns: 150 });
    });

    it('answers any shape with a project or an error that names the line', () => {
        const keys = fc.constantFrom('output', 'debugger', 'gdbserver', 'port', 'pname', 'file', 'load', 'system-descriptions', 'solution');
        const { map } = fc.letrec(tie => ({
            map: fc.dictionary(keys, tie('value'), { maxKeys: 3 }),
            value: fc.oneof({ maxDepth: 4 }, fc.jsonValue({ maxDepth: 0 }), fc.array(tie('value'), { maxLength: 2 }), tie('map'))
        }));
        fc.assert(fc.property(map, run => {
            let count: number;
            try {
                count = read(stringify({ 'cbuild-run': run })).processors.length;
            } catch (error) {
                return assert.match(String(error), /^Error: a\.yml:[1-9]\d*: "/);
            }
            assert.ok(count > 0);
        }), { seed: 6, numRuns: 300 });
    });

    it('gives a port without a name to a core that has none, and otherwise passes over it', () => {
        const ports = (servers: string) =>
            read(`cbuild-run: {output: [{file: a.elf, pname: a}, {file: b.elf, pname: b}], debugger: {gdbserver: [${servers}]}}`)
                .processors.map(({ pname, port }) => `${pname}:${port}`).join();
        assert.equal(ports(''), 'a:3333,b:3334');
        assert.equal(ports('{port: 1}, {port: 2, pname: b}'), 'a:1,b:2');
        assert.equal(ports('{port: 1}, {port: 2, pname: a}, {port: 3, pname: b}'), 'a:2,b:3');
    });

    it('names the line and the cause', () => {
        for (const [text, message] of [
            ['solution:\n  projects: []', /has no "cbuild-run:" section/],
            ['cbuild-run:\n  device: a\n  device: b', /a\.yml:3: Map keys must be unique/],
            ['cbuild-run:\n  output:\n    - file: a.elf\n    - type: elf', /a\.yml:4: "file" is missing/],
            ['cbuild-run:\n  debugger:\n    gdbserver:\n      - port: 3.333', /a\.yml:4: "port" must be a whole number .* but is "3.333"/],
            ['cbuild-run:\n  debugger:\n    gdbserver: [{port: 1, pname: a}, {port: 1, pname: b}]', /:3: "port" must differ/],
            ['cbuild-run:\n  debugger:\n    start-pname: c\n    gdbserver: [{port: 1, pname: a}]', /:3: "start-pname" must be one of a/]
        ] as const) {
            assert.throws(() => read(text), message);
        }
    });
});
