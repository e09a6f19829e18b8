import assert from 'node:assert/strict';
import fc from 'fast-check';
import { binutil, buildFirmware } from '../../../../test/support/firmware';
import { withHitCondition } from './hit-condition';
import { parseLogMessage } from './log-message';
import { parseMiRecord, quote } from './mi-record';
import { PacketReader, expanded, framed } from './remote-packets';
import { straightRun } from './thumb';

const SEEDED = { seed: 5, numRuns: 300 };
const made = (alphabet: string[]) => fc.array(fc.constantFrom(...alphabet), { maxLength: 60 }).map(parts => parts.join(''));
const asBytes = (text: string) => Buffer.from(text).toString('latin1');

describe('GDB\'s machine interface', () => {
    it('reads results, lists, tuples and octal UTF-8', () => {
        assert.deepEqual(parseMiRecord('12^done,stack=[frame={file="caf\\303\\251 \\"1\\".c",args=[]},frame={}],n="2"'),
            { kind: '^', token: 12, name: 'done', results: { stack: [{ file: 'café "1".c', args: [] }, {}], n: '2' } });
        assert.deepEqual(parseMiRecord('+download,{section=".text",total-sent="8"}'),
            { kind: '+', token: undefined, name: 'download', results: { unnamed: { 'section': '.text', 'total-sent': '8' } } });
        assert.deepEqual(parseMiRecord('=breakpoint-modified,bkpt={script={"a","b"},times="1"}')?.['results'].bkpt.times, '1');
        assert.equal(parseMiRecord('(gdb) '), undefined);
    });

    it('takes any other line for text', () => {
        assert.deepEqual(parseMiRecord('^done,value="cut off'), { kind: '@', text: '^done,value="cut off\n' });
        fc.assert(
            fc.property(
                made(['^done', '*', '~', ',', 'a=', '"', '\\', '{', '}', '[', ']', '7', '\xe9']),
                line => void parseMiRecord(line)
            ),
            SEEDED
        );
        assert.equal(parseMiRecord(`^done,a=${'['.repeat(100_000)}`)?.kind, '@');
    });

    it('quotes any text as one argument on one line', () => {
        fc.assert(
            fc.property(fc.string({ unit: 'grapheme' }), made(['"', '\\', '\n', 'x']), (text, awkward) =>
                assert.deepEqual(parseMiRecord(`~${asBytes(quote(text + awkward))}`), {
                    kind: '~',
                    text: (text + awkward).replace(/\n/g, ' ')
                })
            ),
            SEEDED
        );
    });
});

describe('GDB\'s remote protocol', () => {
    const read = (chunks: string[]) => {
        const seen: string[] = [];
        const reader = new PacketReader({
            onPacket: packet => seen.push(`$${packet}`),
            onDamage: () => seen.push('damaged'),
            onSignal: signal => seen.push(signal)
        });
        chunks.forEach(chunk => reader.push(chunk));
        return seen;
    };

    it('finds packets, signals and damage among noise', () => {
        assert.deepEqual(read([`+noise${framed('OK')}$m0,4#00\x03$cut off${framed('T05')}-`]), [
            '+',
            '$OK',
            'damaged',
            '\x03',
            '$T05',
            '-'
        ]);
        assert.deepEqual(read([framed('a'.repeat(2 ** 21)), framed('next')]), ['damaged', '$next']);
    });

    it('reads the same however the bytes are cut', () => {
        fc.assert(fc.property(fc.array(made([framed('OK'), framed('X0,2:+\x03'), '$', '#', '+', '9a', 'g'])), chunks => {
            assert.deepEqual(read(chunks), read([chunks.join('')]));
            assert.deepEqual(read([...chunks.join('')]), read(chunks));
        }), SEEDED);
    });

    it('expands runs', () => {
        assert.equal(expanded('0* 1f*"'), '00001ffffff');
        fc.assert(fc.property(made(['*', '0', ' ', '\0']), reply => void expanded(reply)), SEEDED);
    });
});

describe('the texts of a breakpoint', () => {
    it('splits a log message at its expressions', () => {
        assert.deepEqual(parseLogMessage('a={ a } {} \\{b} {{int}&c} {open'), {
            texts: ['a=', ' {} {b} ', ' {open'],
            expressions: ['a', '{int}&c']
        });
        fc.assert(fc.property(made(['{', '}', '\\', 'x', ' ']), message => {
            const { texts, expressions } = parseLogMessage(message);
            assert.equal(texts.length, expressions.length + 1);
        }), SEEDED);
    });

    it('turns a hit count into a condition', () => {
        assert.deepEqual(
            [' 010 ', '=3', '<2'].map(text => withHitCondition(undefined, text, '$n')),
            ['++$n == 10', '++$n == 3', '++$n < 2']
        );
        assert.equal(withHitCondition('a || b', '% 2', '$n'), '(a || b) && ++$n % 2 == 0');
        ['%0', '-1', '1.5', '3; kill'].forEach(text => assert.throws(() => withHitCondition('', text, '$n'), /is no hit count/));
    });
});

describe('Thumb code', () => {
    it('runs straight up to exactly the instructions that objdump shows to branch', async () => {
        const listing = binutil('objdump', ['-d', await buildFirmware('dwarf5-Os', 'DWARF=5', 'OPT=-Os')]);
        const instructions = [...listing.matchAll(/^ *\w+:\t(\w{4}) (\w{4})? *\t([a-z].*)$/gm)];
        assert.ok(instructions.length > 1000);
        for (const [, first, second, text] of instructions) {
            const code = Buffer.from(first + (second ?? ''), 'hex').swap16();
            const branches = /^(b(l|lx|x)?(eq|ne|cs|cc|mi|pl|hi|ls|ge|lt|gt|le)?(\.[nw])?\t|cbn?z|tb[bh]|\S+\tpc,|.*pc\})/;
            const isSpecial = /^(it|wfi|nop$|nop\t@ [^(]|m[rs][rs]|udf)/;
            assert.equal(straightRun(code).instructions, branches.test(text) || isSpecial.test(text) ? 0 : 1, text);
        }
    });
});
