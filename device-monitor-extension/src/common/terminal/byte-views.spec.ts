import assert from 'node:assert/strict';
import { Terminal } from '@xterm/headless';
import fc from 'fast-check';
import { NoiseMeter } from '../text/noise-meter';
import { parseHex } from '../text/parse-hex';
import { HexView, TextView } from './byte-views';

async function show(view, input, size = 1) {
    const xterm = new Terminal({ cols: 120, rows: 24, allowProposedApi: true });
    const effects = [];
    xterm.onTitleChange(title => effects.push(title));
    xterm.onData(answer => effects.push(answer));
    const bytes = Buffer.from(input);
    let written = '';
    for (let at = 0; at < bytes.length; at += size) {
        written += view.received(bytes.subarray(at, at + size), at);
    }
    await new Promise(resolve => xterm.write(written, resolve));
    const { active } = xterm.buffer;
    const rows = Array.from({ length: active.length }, (_, row) => active.getLine(row).translateToString(true));
    return { text: rows.join('\n').trimEnd(), effects };
}

describe('the plain terminal', () => {
    it('starts one line for each kind of line end, and shows an unfinished one at once', async () => {
        assert.equal((await show(new TextView(), 'a\rb\nc\r\nd\r\r\n25 °C ✓\0\x11\x13...')).text, 'a\nb\nc\nd\n25 °C ✓\\x00\\x11\\x13...');
    });

    it('lets a program edit its line', async () => {
        assert.equal((await show(new TextView(), '>>> prnt\b\b\x1b[Kint\r\n10%\r\x1b[K\x1b[32m20%')).text, '>>> print\n20%');
    });

    it('shows title, clipboard and query sequences as text', async () => {
        assert.deepEqual(await show(new TextView(), '\x1b]0;title\x07 \x1b]52;c;aGk=\x1b\\ \x1b[6n \u009d0;x'),
            { text: '\\x1b]0;title \\x1b]52;c;aGk=\\x1b\\ \\x1b[6n \\x9d0;x', effects: [] });
    });

    it('shows the same, with no side effect, however any bytes are cut', () => {
        const input = fc.array(fc.constantFrom(...Buffer.from('\x1b\x1b[[]0;16mnKc\r\n\x07a°')), { maxLength: 60, size: 'max' });
        return fc.assert(fc.asyncProperty(input, fc.constantFrom(TextView, HexView), async (bytes, View) => {
            const whole = await show(new View(), bytes, 1000);
            assert.deepEqual(await show(new View(), bytes), { ...whole, effects: [] });
        }), { seed: 1, numRuns: 100 });
    });

    it('has a hex view', async () => {
        assert.equal((await show(new HexView(), 'Hello, board!\r\n\0\x1b!', 5)).text,
            '00000000  48 65 6c 6c 6f 2c 20 62 6f 61 72 64 21 0d 0a 00  Hello, board!...\n' + `00000010  1b 21${' '.repeat(44)}.!`);
    });
});

describe('hex that the user types', () => {
    it('may be spelled in the usual ways', () => {
        for (const text of ['01 a0 ff', '01A0FF', '0x01, 0XA0, 0xff', '\\x01\\xa0\\xff', ' 1:a0:ff\n']) {
            assert.deepEqual([...parseHex(text)], [0x01, 0xa0, 0xff], text);
        }
    });

    it('is refused by the part that is wrong', () => {
        assert.match(parseHex('01 a0f'), /"a0f" is not whole bytes/);
        fc.assert(fc.property(fc.string(), text => parseHex(text).length > 0), { seed: 1 });
    });
});

describe('the noise meter', () => {
    it('tells a wrong baud rate from text in any script', () => {
        const garbled = bytes => {
            const meter = new NoiseMeter();
            bytes.forEach(byte => meter.push(Uint8Array.of(byte), 0));
            return meter.garbled;
        };
        assert.equal(garbled(Buffer.from('\x1b[0m温度 25 °C ✓\r\n'.repeat(30))), false);
        assert.equal(garbled(fc.sample(fc.noBias(fc.nat(255)), { seed: 1, numRuns: 300 })), true);
    });
});
