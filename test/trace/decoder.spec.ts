import assert from 'node:assert/strict';
import fc from 'fast-check';
import { DemoCore } from '../../trace-extension/src/common/demo/demo-core';
import { TraceDecoder } from '../../trace-extension/src/common/trace-decoder';
import { corpusFile, describeWithCorpus } from '../support/corpus';
import { OVERFLOW, SLEEP, SYNC, decode, exception, oflow, sample, software, text, ticks, tpiu, valuesOf } from './wire';

const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 9000 })), { minLength: 1, maxLength: 6 });
const check = (numRuns: number, property) => fc.assert(property, { seed: 8, numRuns });
const asText = (values: number[]) => Buffer.from(values).toString();
const PROSE = 'the sixth hex (8) Hello, pixel 0xff\n'.repeat(30);

describeWithCorpus('real trace captures', () => {
    const ANSWERS = {
        'stm32f105.swo': decoded => {
            const { framing, streams, pcSamples, overflows, exceptions } = decoded.stats;
            assert.deepEqual({ framing, streams, pcSamples, overflows, exceptions },
                { framing: 'tpiu', streams: { 1: 2619, 2: 760 }, pcSamples: 393, overflows: 14, exceptions: { 44: 8 } });
            assert.deepEqual(valuesOf(decoded, 1), Array(8).fill([...Buffer.from('Sort'), 2, 2, 11, 35, 235]).flat());
        },
        'efm32-irq-nested.itm': ({ stats }) => assert.deepEqual([stats.framing, stats.exceptions], ['itm', { 11: 1, 14: 378, 15: 1009 }]),
        'efm32-timestamps.itm': decoded => assert.deepEqual(valuesOf(decoded, 7), Array.from({ length: 1006 }, (_, count) => count))
    };

    for (const [name, checkAnswer] of Object.entries(ANSWERS)) {
        it(`${name} gives its answer in any chunks`, () => {
            const whole = decode(corpusFile(`trace/${name}`));
            checkAnswer(whole);
            assert.equal(whole.hint, undefined);
            check(10, fc.property(sizes, cuts => assert.deepEqual(decode(corpusFile(`trace/${name}`), cuts), whole)));
        });

        it(`${name} gives the rest of its packets wherever it starts`, () => {
            const bytes = corpusFile(`trace/${name}`).subarray(0, 6000);
            const whole = decode(bytes);
            // The EFM32 captures have damaged packets of their own in their first 25 bytes.
            const common = whole.packets.slice(12).map(({ code }) => code);
            const listed = ({ packets }) =>
                packets.filter(({ code }) => common.includes(code)).map(({ code, value }) => `${code} ${value}`);
            const all = listed(whole);
            for (const start of Array.from({ length: 100 }, (_, index) => index < 33 ? index + 25 : index * 47)) {
                const late = decode(bytes.subarray(start));
                const rest = listed(late);
                const lost = listed(
                    decode(bytes.subarray(0, start + (late.stats.framing === 'tpiu' ? 2 * late.stats.skipped + 32 : 5)))
                ).length;
                assert.equal(late.stats.framing, whole.stats.framing, `from ${start}`);
                assert.equal(rest.join(), all.slice(-rest.length).join(), `from ${start}`);
                assert.ok(rest.length >= all.length - lost, `from ${start}`);
            }
        });
    }

    it('finds the frames again after bytes are lost', () => {
        const bytes = corpusFile('trace/stm32f105.swo');
        for (const lost of [1, 2, 5, 8]) {
            const { stats } = decode(Buffer.concat([bytes, bytes, bytes, bytes.subarray(0, 1000), bytes.subarray(1000 + lost), bytes]));
            assert.ok(stats.pcSamples >= 5 * 393 - 2 * 64 && stats.pcSamples <= 5 * 393, `${stats.pcSamples} after ${lost}`);
        }
    });

    it('says so where the wrong framing is forced', () => {
        assert.match(decode(corpusFile('trace/stm32f105.swo'), undefined, { framing: 'itm' }).hint, /read as raw ITM, but looks like TPIU/);
        assert.match(decode(corpusFile('trace/efm32-timestamps.itm'), undefined, { framing: 'tpiu' }).hint, /looks like raw ITM/);
    });
});

describe('ITM and DWT packets', () => {
    it('reads every port in every size', () => {
        const ports = Array.from({ length: 32 }, (_, port) => port);
        const decoded = decode(ports.flatMap(port => [1, 2, 4].flatMap(size => software(port, size, 0xfedcba00 + port))));
        ports.forEach(port => assert.deepEqual(valuesOf(decoded, port), [port, 0xba00 + port, 0xfedcba00 + port]));
    });

    it('keeps the ports of another page apart, until page 0 or a sync', () => {
        const decoded = decode([
            ...text(0, 'a'),
            0x18,
            ...text(0, 'b'),
            0x08,
            ...text(0, 'c'),
            0x28,
            ...text(1, 'd'),
            ...SYNC,
            ...text(0, 'e')
        ]);
        assert.equal(asText(valuesOf(decoded, 0)), 'ace');
        assert.deepEqual(decoded.stats.ports, { 0: 3, 32: 1, 65: 1 });
    });

    it('counts the other kinds, and passes over none of their bytes', () => {
        const [dataValue, dataPc, counter, longExtension] = [[0x87, 1, 1, 1, 1], [0x47, 1, 1, 1, 1], [0x05, 0x01], [0x8c, 0x81, 0x01]];
        const { stats } = decode([SYNC, OVERFLOW, sample(2), SLEEP, dataValue, dataPc, counter, longExtension, exception(300, 'enter'),
            exception(300, 'exit'), [0x94, 0x81, 0x01], [0xb4, 0x81, 0x81, 0x81, 0x81, 0x81, 0x01], text(3, 'x')].flat());
        assert.deepEqual(stats, { ...stats, skipped: 0, ports: { 3: 1 }, pcSamples: 2, sleepSamples: 1, overflows: 1,
            exceptions: { 300: 1 }, dataTracePackets: 2 });
    });

    it('gives a packet the time of the timestamp that follows it', () => {
        const timesOf = (bytes: number[][]) => decode(bytes.flat(), [1]).packets.map(({ time }) => time);
        assert.deepEqual(timesOf([text(0, 'ab'), ticks(1000), text(0, 'c'), [0x30], text(0, 'd')]), [1000, 1000, 1003, 1003]);
        assert.deepEqual(timesOf([text(0, 'a'), [0x94, 0x85, 0x01], text(0, 'b'), [0x94, 0x09]]), [133, 137]);
    });

    it('locks on to text that starts in the middle of a packet, and says what it skipped', () => {
        for (let start = 1; start < 72; start += 2) {
            const decoded = decode(text(0, PROSE).slice(start));
            assert.equal(asText(valuesOf(decoded, 0)), PROSE.slice(start + 1 >> 1), `from ${start}`);
            assert.deepEqual(Object.keys(decoded.stats.ports), ['0']);
        }
        assert.equal(decode(text(0, PROSE).slice(5)).stats.skipped, 1);
    });

    it('keeps a first word whose last bytes read as text, such as a version', () => {
        for (const word of [0x00010203, 0x00013d86, 0x41010000]) {
            const decoded = decode([...software(4, 4, word), ...text(0, PROSE)]);
            assert.deepEqual([valuesOf(decoded, 4), asText(valuesOf(decoded, 0)), decoded.stats.skipped], [[word], PROSE, 0]);
        }
    });
});

describe('framing', () => {
    const demo = new DemoCore().runUntil(200_000);
    const { streams } = decode(demo);

    it('takes ordinary raw ITM for raw ITM, whole', () => {
        const count = (size: number, value = (index: number) => index) => (length: number) =>
            Array.from({ length }, (_, index) => software(size, size, value(index))).flat();
        const kinds = [
            count(1),
            count(2),
            count(4),
            count(4, () => 0),
            count(1, () => 0),
            count(4, () => 0x7fffffff),
            count(4, () => -1),
            count(2, () => 0x7fff),
            count(4, () => 0x41414141),
            count(4, () => 0x01bb01aa),
            count(2, () => 0x0101),
            length => text(0, PROSE.repeat(9).slice(0, length)),
            length => Array(length).fill(SLEEP).flat(),
            length => Array(length).fill(sample(0x08000218)).flat()
        ];
        kinds.forEach((make, kind) => [1, 2, 3, 4, 7, 9, 20, 100, 9000].forEach(length => {
            const { stats: { framing, skipped }, packets, hint } = decode(make(length));
            assert.deepEqual([framing, skipped, packets.length, hint], ['itm', 0, length, undefined], `${length} of kind ${kind}`);
        }));
    });

    it('takes any streams out of TPIU frames', () => {
        const parts = fc.array(fc.tuple(fc.constantFrom(1, 2), fc.uint8Array({ minLength: 1, maxLength: 40 })), { minLength: 1 });
        check(100, fc.property(parts, sizes, (given, cuts) => {
            const expected = {};
            given.forEach(([id, bytes]) => (expected[id] ??= []).push(...bytes));
            assert.deepEqual(decode(tpiu(given), cuts, { framing: 'tpiu' }).streams, expected);
        }));
    });

    it('finds TPIU frames at any offset, with syncs, with none, and with half syncs inside them', () => {
        const framed = [...tpiu([[1, text(0, PROSE)], [2, streams[2].slice(0, 500)], [1, text(0, PROSE)]])];
        const noSync = framed.filter((_, index) => index % 1028 >= 4);
        const halfSyncs = noSync.flatMap((byte, index) => index % 22 === 6 ? [0xff, 0x7f, byte] : [byte]);
        [framed, noSync, halfSyncs].forEach((bytes, kind) => Array.from({ length: 20 }, (_, start) => {
            const decoded = decode(bytes.slice(start), [7]);
            const got = asText(valuesOf(decoded, 0));
            assert.ok(got.length > 2 * PROSE.length - 70 && (PROSE + PROSE).endsWith(got), `kind ${kind} from ${start}: ${got.length}`);
            assert.equal(decoded.stats.streams[2], 500);
        }));
        assert.equal(asText(valuesOf(decode(tpiu([[1, text(0, 'Hi\n')]]).subarray(4)), 0)), 'Hi\n');
    });

    it('finds the frames of a core that is always sampled at one address', () => {
        for (const address of [0x08000218, 0x1702, 0x08010102, 0x00030a0e]) {
            const frames = Buffer.concat(Array(40).fill(tpiu([[1, sample(address)]]).subarray(4)));
            for (let start = 0; start < 16; start++) {
                assert.deepEqual(decode(frames.subarray(start)).packets.map(({ value }) => value), Array(start ? 39 : 40).fill(address));
            }
        }
    });

    it('finds the frames of one word that is sent over and over, with no syncs', () => {
        const stream = Array(900).fill(software(30, 4, 0x720c5e42)).flat();
        const frames = Array.from({ length: Math.floor(stream.length / 14) }, (_, index) => {
            const frame = [0x03, ...stream.slice(14 * index, 14 * index + 14)];
            const lowBits = frame.reduce((bits, byte, at) => at > 0 && at % 2 === 0 ? bits | (byte & 1) << at / 2 : bits, 0);
            return [...frame.map((byte, at) => at > 0 && at % 2 === 0 ? byte & 0xfe : byte), lowBits];
        });
        const { stats: { framing, ports } } = decode(frames.flat());
        assert.deepEqual([framing, ports], ['tpiu', { 30: 898 }]);
    });

    it('goes on through a stream that starts late', () => {
        const decoded = decode(tpiu([[1, text(0, PROSE.repeat(10))], [5, streams[2].slice(0, 300)], [1, text(0, PROSE)]]));
        assert.deepEqual([asText(valuesOf(decoded, 0)), decoded.stats.streams[5]], [PROSE.repeat(11), 300]);
    });

    it('reads OFLOW from the middle of a packet, and skips a packet whose checksum is wrong', () => {
        const packets = [oflow(1, text(0, 'lost')), oflow(1, text(0, PROSE)), oflow(2, streams[2].slice(0, 4000)), oflow(1, text(0, 'bad')),
            oflow(1, software(1, 4, 0)), oflow(1, text(0, 'end'))];
        packets[3][3] ^= 1;
        check(10, fc.property(sizes, cuts => {
            const decoded = decode(packets.flat().slice(3), cuts);
            assert.deepEqual([decoded.stats.framing, asText(valuesOf(decoded, 0)), valuesOf(decoded, 1)], ['oflow', `${PROSE}end`, [0]]);
            assert.deepEqual([decoded.streams[2], decoded.stats.skipped], [streams[2].slice(0, 4000), 17]);
        }));
    });

    it('knows ETM with no frames around it', () => {
        [0, 1, 500].forEach(start => assert.equal(decode(streams[2].slice(start)).stats.framing, 'etm'));
    });

    it('gives the same for any chunks of any bytes, and survives them', () => {
        const damaged = fc.array(fc.tuple(fc.nat(demo.length - 1), fc.nat(255))).map(changes =>
            changes.reduce((bytes, [at, byte]) => bytes.fill(byte, at, at + 1), demo.slice()));
        const framing = fc.constantFrom(undefined, 'itm', 'tpiu', 'oflow');
        check(40, fc.property(fc.oneof(fc.uint8Array({ maxLength: 40_000, size: 'max' }), damaged), sizes, framing, (bytes, cuts, forced) =>
            assert.deepEqual(decode(bytes, cuts, { framing: forced }), decode(bytes, undefined, { framing: forced }))));
    });

    it('says that noise is no trace', () => {
        assert.match(
            decode(fc.sample(fc.uint8Array({ minLength: 40_000, maxLength: 40_000 }), { seed: 1, numRuns: 1, unbiased: true })[0]).hint,
            /baud rate/
        );
    });

    it('shows the first words of a slow source at once, and mends a wrong guess', () => {
        const got = [];
        const decoder = new TraceDecoder({ onPackets: ({ count, values }) => got.push(...values.subarray(0, count)) });
        const send = (bytes: Iterable<number>) => [decoder.push(Uint8Array.from(bytes)), decoder.tick(), decoder.tick()];
        send(text(0, '$ '));
        assert.equal(asText(got), '$ ');
        decoder.end();
        const framed = tpiu([[1, text(0, PROSE)]]).subarray(4);
        send(framed.subarray(0, 9));
        got.length = 0;
        send(framed.subarray(9));
        assert.deepEqual([decoder.framing, asText(got)], ['tpiu', PROSE]);
    });
});
