import assert from 'node:assert/strict';
import fc from 'fast-check';
import { corpusFile, corpusNames, describeWithCorpus } from '../../../../test/support/corpus';
import { IMAGE_ENCODERS } from '../../node/image/image-file';
import { toPicture } from '../screen/picture';
import { belongsInLog } from './device-line';
import { ShellStream } from './shell-stream';

const PROMPT = '\x1b[1;32muart:~$ \x1b[m';
const QUICK = { seed: 1, numRuns: 20 };
const chunkSizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

function decode(input, sizes = [Infinity], sent = []) {
    const bytes = Buffer.from(input);
    const result = { logs: [], frames: [], dropped: [] };
    const stream = new ShellStream({
        onLine: line => belongsInLog(line) && result.logs.push(line.text),
        onFrame: frame => result.frames.push(frame),
        onDroppedFrame: reason => result.dropped.push(reason)
    });
    sent.forEach(text => stream.echo.expect({ text, role: 'user' }));
    for (let at = 0, turn = 0; at < bytes.length; at += sizes[turn++ % sizes.length]) {
        stream.push(bytes.subarray(at, at + sizes[turn % sizes.length]));
    }
    stream.end();
    return result;
}

describeWithCorpus('the shell stream on real captures', () => {
    const capture = name => corpusFile(`zephyr/${name}.bin`);

    it('gives one result for each capture, however it is cut', () => {
        for (const name of corpusNames('zephyr', '.bin')) {
            const whole = decode(capture(name));
            assert.deepEqual(decode(capture(name), [1]), whole, name);
            fc.assert(fc.property(chunkSizes, sizes => assert.deepEqual(decode(capture(name), sizes), whole, name)), QUICK);
        }
    });

    it('finds every frame that was in the device\'s RAM', () => {
        for (const name of corpusNames('zephyr', '.frames')) {
            const { frames, dropped } = decode(capture(name));
            assert.deepEqual(frames.map(frame => frame.hex), corpusFile(`zephyr/${name}.frames`).toString().trim().split('\n'), name);
            assert.deepEqual(dropped, [], name);
        }
    });

    for (const name of ['boot', 'fault', 'dumps-deferred-log', 'dumps-immediate-thread', 'dumps-immediate-isr', 'dumps-printk-thread']) {
        it(`keeps each log line of ${name} once, and nothing else`, () => {
            const logged = capture(name).toString().match(/(?:\[\d\d:\d\d:|radio rx |\*\*\* Booting |--- \d+ )[^\r]*/g);
            const expected = logged.map(line => line.replace(/\x1b\[[\d;]*m/g, ''));
            assert.deepEqual(decode(capture(name), undefined, name === 'fault' ? ['crash'] : []).logs, expected);
        });
    }

    for (const name of ['half-typed-log', 'long-line-log']) {
        it(`leaves the typed text of ${name} out of the log, given what was sent`, () => {
            const sent = corpusFile(`zephyr/${name}.sent`).toString().slice(0, -1);
            const logs = decode(capture(name), [1], [sent]).logs.filter(line => !line.startsWith('Injected'));
            assert.equal(logs.length, 2);
            logs.forEach(line => assert.match(line, /^\[[\d:.,]+\] <inf> app: temp=\d+ seq=\d+$/));
        });
    }

    it('draws what u8g2 drew', () => {
        for (const name of corpusNames('screens', '.dump')) {
            const [frame] = decode(corpusFile(`screens/${name}.dump`), [7]).frames;
            const picture = toPicture(frame, { layout: name.endsWith('horizontal') ? 'rows' : 'pages' });
            assert.deepEqual(IMAGE_ENCODERS.get('.pbm')(picture), corpusFile(`screens/${name}.pbm`), name);
        }
    });
});

describe('the shell stream', () => {
    const rows = ['0123456789abcdef', '00ff00ff00ff00ff', 'a1b2c3d4e5f60718', '1122334455667788'].map(row => row.repeat(8));
    const dump = `DUMP_DISP 64 32 BUF 256 ORI 0\r\n${rows.map(row => `DUMP ${row}\r\n`).join('')}DUMP_END\r\n`;
    const poll = `u8g2 dump\r\n${dump}${PROMPT}`;

    for (const log of ['radio rx 5', 'adc 7', '[00:00:01.000,000] <inf> app: tick']) {
        it(`keeps the frame and "${log}" wherever that cuts into a poll`, () => {
            for (let cut = 0; cut <= poll.length; cut++) {
                const { logs, frames } = decode(PROMPT + poll + poll.slice(0, cut) + log + '\r\n' + poll.slice(cut));
                assert.deepEqual(logs, [log], `cut at ${cut}`);
                assert.deepEqual(frames.map(frame => frame.hex), [rows.join(''), rows.join('')], `cut at ${cut}`);
            }
        }).timeout(20_000);
    }

    it('shows no wrong frame when a line of digits cuts in', () => {
        for (let cut = 0; cut <= poll.length; cut++) {
            const { frames } = decode(PROMPT + poll.slice(0, cut) + '42\r\n' + poll.slice(cut));
            assert.deepEqual(frames.filter(frame => frame.hex !== rows.join('') || frame.width !== 64), [], `cut at ${cut}`);
        }
    }).timeout(20_000);

    it('drops a short or damaged frame, says why, and logs none of it', () => {
        const expectDropped = (text, reason) => assert.deepEqual(decode(text), { logs: [], frames: [], dropped: [reason] });
        expectDropped(dump.replace(`DUMP ${rows[1]}\r\n`, ''), 'got 192 of 256 bytes');
        expectDropped(dump.replace('00ff', '00#f'), 'DUMP line 2 has a stray character or was cut');
    });

    it('takes every line end, and characters and bad bytes cut anywhere', () => {
        const bytes = Buffer.concat([Buffer.from('25 °C ✓\ra\nb\r\nc\r\r\n'), Buffer.from([0x78, 0xff, 0, 0x79])]);
        assert.deepEqual(decode(bytes, [1]).logs, ['25 °C ✓', 'a', 'b', 'c', 'x\\xff\\x00y']);
    });

    it('breaks megabytes with no line end into bounded lines, and loses none of them', () => {
        const { logs } = decode('x'.repeat(4 << 20), [4095]);
        assert.deepEqual(logs.map(line => line.length), Array(128).fill(32 * 1024));
    });

    it('takes any bytes, with one result however they are cut', () => {
        fc.assert(fc.property(fc.uint8Array({ maxLength: 2000, size: 'max' }), chunkSizes,
            (bytes, sizes) => assert.deepEqual(decode(bytes, sizes), decode(bytes))), { seed: 1, numRuns: 200 });
    }).timeout(20_000);
});
