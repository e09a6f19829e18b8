import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { indexFile } from '../../device-monitor-extension/src/node/recording/file-blocks';
import { Timeline } from '../../device-monitor-extension/src/node/recording/timeline';
import { START, frameOf, makeRecording } from '../recorder/make-recording';
import { inFolder } from './in-folder';
import { Result, median } from './result';

const HOUR_MS = 3_600_000;
const TICK_MS = 20;
const SEEKS = 500;
const WIRE_BYTES_OF_FRAME = 2249;

/** An hour at 5 frames a second. A busy one has another picture each time, 50 log lines and 10 readings a second. */
const hour = (isBusy: boolean) => makeRecording((recorder, at) => {
    for (let ms = 0; ms < HOUR_MS; ms += TICK_MS) {
        at(ms);
        if (ms % 200 === 0) {
            recorder.addFrame(frameOf(isBusy ? ms : 0));
        }
        if (isBusy) {
            recorder.add({ type: 'log', text: `[00:00:01.250,000] <inf> sensor: temp=${ms * 7919 % 400} seq=${ms / TICK_MS}` });
        }
        if (isBusy && ms % 100 === 0) {
            recorder.add({ type: 'values', values: { uptime: ms, level: ms % 77 } });
        }
    }
});

export const recordingCosts = (): Promise<Result[]> => inFolder(async path => {
    const seeks: number[] = [];
    let [openMs, readMs] = [0, 0];
    for (const name of ['still', 'busy']) {
        writeFileSync(path(name), hour(name === 'busy'));
        const timed = async <T>(work: () => T) => [performance.now(), await work(), performance.now()] as const;
        const [before, list, after] = await timed(() => indexFile(path(name)));
        const [from, , to] = await timed(() => readFileSync(path(name)));
        [openMs, readMs] = [after - before, to - from];
        for (let seek = 0; seek < SEEKS; seek++) {
            const ms = seek * 1_234_567 % HOUR_MS;
            const [start, { frame }, end] = await timed(() => new Timeline(list).seek(START + ms));
            if (frame.hex !== frameOf(name === 'busy' ? ms - ms % 200 : 0).hex) {
                throw new Error(`The wrong frame at ${ms} ms.`);
            }
            seeks.push(end - start);
        }
    }
    const [still, busy] = ['still', 'busy'].map(name => statSync(path(name)).size);
    const [worst, perFrame] = [Math.max(...seeks), still / (HOUR_MS / 200)];
    return [{
        what: `A seek in an hour's recording (${(busy / 1e6).toFixed(1)} MB, open in ${openMs.toFixed(0)} ms)`,
        ours: `${median(seeks).toFixed(1)} ms`, beside: `reading the file: ${readMs.toFixed(1)} ms`,
        outcome: `worst ${worst.toFixed(1)} ms`, goal: '< 50 ms', met: worst < 50
    }, {
        what: 'An unchanged screen, for an hour', ours: `${(still / 1000).toFixed(0)} kB, ${perFrame.toFixed(1)} B a frame`,
        beside: `the line: ${WIRE_BYTES_OF_FRAME} B a frame`, outcome: `${(100 * perFrame / WIRE_BYTES_OF_FRAME).toFixed(2)}%`,
        goal: '≤ 1%', met: perFrame <= WIRE_BYTES_OF_FRAME / 100
    }];
});
