import { cpus } from 'node:os';
import { commandStart } from './command-start';
import { debugSpeed } from './debug-speed';
import { floodSpeed } from './flood';
import { framebufferRate } from './framebuffer-rate';
import { ideFlood } from './ide-flood';
import { keyLatency } from './key-latency';
import { sharedLab } from './lab';
import { frameRate, logLoss } from './line-use';
import { liveRecording } from './live-watch';
import { pageBytes } from './page-bytes';
import { pageReady } from './page-ready';
import { plotRate } from './plot-rate';
import { recordingCosts } from './recording';
import { Result, timeRatio } from './result';
import { svdLoad } from './svd-load';
import { historySpeed, traceSpeed } from './trace';
import { traceFlood } from './trace-flood';
import { uiTestRounds } from './ui-tests';

const BENCHMARKS: Record<string, () => Result | Promise<Result | Result[]>> = {
    'frames-115200': () => frameRate(115200, 95),
    'frames-921600': () => frameRate(921600, 90),
    'logs': logLoss,
    'key': keyLatency,
    'page': () => pageReady().then(({ oursMs, baselineMs }) => timeRatio('Page ready', oursMs, 'Theia alone', baselineMs, 1.1)),
    'flood': floodSpeed,
    'ide-flood': ideFlood,
    'plot': plotRate,
    'lab': sharedLab,
    'wire': pageBytes,
    'help': commandStart,
    'svd': svdLoad,
    'debug': debugSpeed,
    'watch': liveRecording,
    'framebuffer': framebufferRate,
    'trace-decoding': () => traceSpeed('decoding'),
    'trace-printing': () => traceSpeed('printing'),
    'trace-history': historySpeed,
    'trace-flood': traceFlood,
    'recording': recordingCosts,
    'ui-tests': uiTestRounds
};

async function main(prefixes: string[]): Promise<void> {
    const names = Object.keys(BENCHMARKS).filter(name => prefixes.length === 0 || prefixes.some(prefix => name.startsWith(prefix)));
    if (names.length === 0) {
        console.error(`There is no such benchmark. Pick from: ${Object.keys(BENCHMARKS).join(', ')}`);
        process.exit(2);
    }
    console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.versions.node}\n`);
    console.log('| Measure | Boardside | Beside | Result | Goal |\n| --- | --- | --- | --- | --- |');
    for (const [index, name] of names.entries()) {
        console.error(`[${index + 1}/${names.length}] ${name}`);
        for (const { what, ours, beside, outcome, goal, met } of [await BENCHMARKS[name]()].flat()) {
            console.log(`| ${what} | ${ours} | ${beside} | ${outcome} | ${goal}${met ? '' : ' MISSED'} |`);
            process.exitCode ||= met ? 0 : 1;
        }
    }
}

void main(process.argv.slice(2));
