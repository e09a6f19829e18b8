import assert from 'node:assert/strict';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { GifReader } from 'omggif';
import { packBlock, unpackBlock } from '../../device-monitor-extension/src/node/recording/block';
import { indexFile } from '../../device-monitor-extension/src/node/recording/file-blocks';
import { exportGif } from '../../device-monitor-extension/src/node/recording/gif';
import { readBlocks } from '../../device-monitor-extension/src/node/recording/read-blocks';
import { RecentBlocks } from '../../device-monitor-extension/src/node/recording/recent-blocks';
import { saveRecording } from '../../device-monitor-extension/src/node/recording/save-recording';
import { SIGNATURE } from '../../device-monitor-extension/src/node/recording/signature';
import { Timeline } from '../../device-monitor-extension/src/node/recording/timeline';
import { pixelsOf } from '../support/pixels';
import { useScratch } from '../support/scratch';
import { cut } from '../trace/wire';
import { START, frameOf, makeRecording, recorderOnTestClock } from './make-recording';

const small = (number: number) => ({ width: 8, height: 8, hex: number.toString(16).padStart(16, '0') });

async function read(chunks: Uint8Array[]) {
    const entries = [];
    const ending = await readBlocks(chunks, 'a.bsrec', block => entries.push(...unpackBlock(block) ?? []) >= 0);
    return { entries, ending };
}

describe('a recording', () => {
    const scratch = useScratch();
    const bytes = makeRecording((recorder, at) => {
        for (let step = 0; step < 12; step++) {
            at(step * 300);
            recorder.addFrame(small(step >> 1));
            recorder.add({ type: 'log', text: `line ${step} °` });
        }
    });

    it('opens up to a cut at any byte', async () => {
        const { entries: all, ending } = await read([bytes]);
        assert.deepEqual([all.length, ending], [24, 'whole']);
        const counts = new Set();
        for (let length = 0; length < bytes.length; length++) {
            const { entries, ending: cutEnding } = await read([bytes.subarray(0, length)]);
            assert.deepEqual(entries, all.slice(0, entries.length));
            assert.equal(cutEnding, length >= SIGNATURE.length && !counts.has(entries.length) ? 'whole' : 'cut', `at ${length}`);
            if (length >= SIGNATURE.length) {
                counts.add(entries.length);
            }
        }
        assert.deepEqual([...counts], [0, 4, 8, 12, 16, 20]);
        assert.deepEqual(await read([bytes, Buffer.alloc(4096)]), { entries: all, ending: 'cut' });
    });

    it('reads the same in any chunks, and gives nothing wrong after any damage', async () => {
        const { entries: all } = await read([bytes]);
        const sizes = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1 });
        await fc.assert(
            fc.asyncProperty(sizes, fc.integer({ min: SIGNATURE.length, max: bytes.length - 1 }), fc.nat(7), async (cuts, at, bit) => {
                assert.deepEqual(await read(cut(bytes, cuts)), { entries: all, ending: 'whole' });
                const { entries, ending } = await read(cut(Buffer.from(bytes).fill(bytes[at] ^ (1 << bit), at, at + 1), cuts));
                assert.deepEqual([entries, ending === 'whole'], [all.slice(0, entries.length), false]);
            }),
            { seed: 9, numRuns: 200 }
        );
    });

    it('leaves out whatever else a block holds', () => {
        const blockOf = (lines: string) => unpackBlock(packBlock({ time: START, rows: 0, flags: 0 }, lines));
        const types = fc.constantFrom('frame', 'log', 'key', 'crash', 'values', 'constructor', 'later');
        const event = fc.record({ type: types, frames: fc.jsonValue(), values: fc.jsonValue(), key: fc.jsonValue(), hex: fc.jsonValue() });
        fc.assert(fc.property(fc.array(fc.oneof(fc.jsonValue(), fc.tuple(fc.jsonValue(), event)), { minLength: 1 }), lines =>
            blockOf(lines.map(line => `${JSON.stringify(line)}\n`).join('')).every(({ time }) => Number.isFinite(time))), { seed: 9 });
        assert.deepEqual(blockOf('[0,{"type":"log","text":"\\u001b]0;x"}]\n[1,{"type":"later"}]\n[2,{"type":"log","text":"a"}]\n'),
            [{ time: START + 2, event: { type: 'log', text: 'a' } }]);
    });

    it('is refused by name where it is newer, or is none', async () => {
        await assert.rejects(
            read([Buffer.from('\x89Boardside recording 12\nanything', 'latin1')]),
            /a.bsrec is a recording of version 12, from a newer/
        );
        await assert.rejects(read([Buffer.from('hello')]), /not a Boardside recording/);
        await assert.rejects(read([Buffer.from(bytes.toString('latin1').replaceAll('\n', '\r\n'), 'latin1')]), /converted as text/);
        await assert.rejects(indexFile(scratch('none.bsrec')), /there is no such file/);
    });

    it('gives the screen, the rows and the values of any moment', async () => {
        writeFileSync(scratch('a.bsrec'), makeRecording((recorder, at) => {
            recorder.add({ type: 'log', text: 'boot' });
            at(100);
            recorder.addFrame(small(1));
            at(60_000);
            recorder.addFrame(small(1));
            recorder.add({ type: 'key', key: 'ok', length: 'long' });
            recorder.add({ type: 'values', values: { level: 4 } }, START + 59_990);
            at(60_200);
            recorder.addFrame(small(2));
            at(0);
            recorder.add({ type: 'crash', frames: [{ address: '0x10', function: 'main' }] });
        }));
        const timeline = new Timeline(await indexFile(scratch('a.bsrec')));
        const seen = (ms: number) =>
            (({ frame, rows, values }) => [frame?.hex.at(-1), rows.map(({ text }) => text), values])(timeline.seek(START + ms));
        assert.deepEqual([-1, 99, 59_989, 59_995, 60_199, 99_000].map(seen), [
            [undefined, [], {}], [undefined, ['boot'], {}], ['1', ['boot'], {}], ['1', ['boot'], { level: 4 }],
            ['1', ['boot', 'ok:long'], { level: 4 }], ['2', ['boot', 'ok:long', 'Crash at 0x10 in main'], {}]
        ]);
        assert.deepEqual([timeline.extent.end - START, timeline.extent.marks.map(({ kind }) => kind)], [60_200, ['input', 'crash']]);
        assert.deepEqual([timeline.change(START + 100, 1).time - START, timeline.change(START + 100, -1)], [60_200, undefined]);
        assert.equal((await timeline.find('BOOT', 1, 1, () => true)).row, 0);
    });

    it('keeps the last ten minutes, with a screen from before them, within its bound', async () => {
        const { recorder, at } = recorderOnTestClock();
        const [recent, tight] = [new RecentBlocks(recorder), new RecentBlocks(recorder, 20_000)];
        recorder.addFrame(small(7));
        for (let second = 1; second <= 1800; second++) {
            at(second * 1000);
            recorder.addFrame(small(7));
            recorder.add({ type: 'log', text: `line ${second}` });
        }
        await saveRecording(recent.blocks, scratch('kept.bsrec'));
        for (const timeline of [new Timeline(recent), new Timeline(await indexFile(scratch('kept.bsrec')))]) {
            const { frame, rows } = timeline.seek(timeline.extent.start);
            assert.deepEqual([timeline.extent.start - START, frame.hex, rows[0].text], [1_200_000, small(7).hex, 'line 1200']);
        }
        assert.ok(tight.blocks.length < 60);
        assert.match(tight.note, /Less than 10 minutes fit/);
    });

    it('becomes a GIF with the true timing of a range, or none if that is cancelled', async () => {
        const changes = [0, 1000, 1333, 1338, 1666, 2000, 800_000];
        writeFileSync(scratch('b.bsrec'), makeRecording((recorder, at) => [...changes, 801_000].forEach((ms, index) => {
            at(ms);
            recorder.addFrame(frameOf(Math.min(index, 6)));
        })));
        const [list, options] = [await indexFile(scratch('b.bsrec')), { color: 'yellow-blue', scale: 2, from: START + 500 } as const];
        await exportGif(list, options, scratch('b.gif'), () => undefined);
        const gif = new GifReader(readFileSync(scratch('b.gif')));
        const frames = Array.from({ length: gif.numFrames() }, (_, index) => {
            const rgba = new Uint8Array(256 * 128 * 4);
            gif.decodeAndBlitFrameRGBA(index, rgba);
            const lit = Array.from({ length: 128 * 64 }, (__, at) => Number(rgba[8 * (at % 128) + 2048 * (at >> 7) + 1] > 0)).join('');
            return [
                changes.findIndex((__, number) => pixelsOf(Buffer.from(frameOf(number).hex, 'hex')) === lit),
                gif.frameInfo(index).delay
            ];
        });
        assert.deepEqual(frames, [[0, 50], [1, 33], [3, 34], [4, 33], [5, 65535], [5, 14265], [6, 100]]);

        await assert.rejects(exportGif(list, options, scratch('c.gif'), () => assert.fail('cancelled')), /cancelled/);
        assert.deepEqual(['c.gif', 'c.gif.part'].filter(name => existsSync(scratch(name))), []);
        await assert.rejects(exportGif(list, { ...options, from: START + 900_000 }, scratch('c.gif'), () => undefined), /no picture/);
    });
});
