import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readCodeMap } from '../../elf/src';
import { Program } from '../../trace-extension/src/common/etm/program';
import { ExecutionLog } from '../../trace-extension/src/common/qemu/execution-log';
import { SimulatedTrace } from '../../trace-extension/src/common/simulated-trace';
import { BOARDSIDE } from '../support/cli';
import { buildFirmware } from '../support/firmware';
import { captureDemoLog } from '../trace/etm/qemu-log';
import { SLEEP, exception, sample, software, text, ticks } from '../trace/wire';
import { inFolder } from './in-folder';
import { Result, median } from './result';

const SIZES = [50e6, 500e6];
/** With no orbcat on the PATH, in MB/s: what it was measured at on two cores. */
const RECORDED_ORBCAT = { decoding: 52, printing: 1.3 };
const MOST_GROWTH = 1.1;
const REPORT_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** With these certificates Node takes 70 ms longer to start, and no trace needs them. */
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };
const hasOrbcat = !spawnSync('orbcat', ['-V']).error;

/** In an order that no branch predictor learns. */
function mixedPackets(): Buffer {
    let seed = 8;
    const random = (limit: number) => (seed = Math.imul(seed, 1664525) + 1013904223 >>> 0, Math.floor(seed / 2 ** 32 * limit));
    const kinds = [
        () => text(0, 'tick\n'.slice(random(5))),
        () => software(1, 4, random(2 ** 32)),
        () => software(2, 2, random(2 ** 16)),
        () => sample(0x400 + 2 * random(2000)),
        () => SLEEP,
        () => [...exception(15, 'enter'), ...ticks(random(9000)), ...exception(15, 'exit')]
    ];
    return Buffer.from(Array.from({ length: 200_000 }, () => kinds[random(kinds.length)]()).flat());
}

const textPackets = () =>
    Buffer.from(Array.from({ length: 10_000 }, (_, line) => text(0, `[${line}] sensor: mv=${(line * 7) % 3300}\n`)).flat());

function fill(path: string, block: Uint8Array, size: number): number {
    writeFileSync(path, '');
    const count = Math.ceil(size / block.length);
    for (let written = 0; written < count; written++) {
        appendFileSync(path, block);
    }
    return count * block.length;
}

/** With the start of the program, and its output to /dev/null. */
function run(command: string, args: string[], runs: number) {
    const results = Array.from({ length: runs }, () => {
        const start = performance.now();
        const { status, stderr } = spawnSync(command, args, { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8', env });
        if (status !== 0) {
            throw new Error(`${command} ${args.join(' ')} failed: ${stderr}`);
        }
        return { ms: performance.now() - start, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
    });
    return { ms: median(results.map(({ ms }) => ms)), megabytes: median(results.map(({ megabytes }) => megabytes)) };
}

const ours = (...args: string[]) => run(process.execPath, [BOARDSIDE, 'trace', ...args], 5);
const peakOf = (...args: string[]) => run(process.execPath, ['--import', REPORT_MEMORY, BOARDSIDE, 'trace', ...args], 1).megabytes;

function memoryRow(what: string, [small, large]: number[]): Result {
    return {
        what: `Peak memory, ${what}`, ours: `500 MB: ${large.toFixed(0)} MB`, beside: `50 MB: ${small.toFixed(0)} MB`,
        outcome: `${(large / small).toFixed(2)}×`, goal: `≤ ${MOST_GROWTH}×`, met: large / small <= MOST_GROWTH
    };
}

const WORKS = {
    decoding: { makeBlock: mixedPackets, verb: 'stats', flags: [], least: 2, peerRuns: 3 },
    printing: { makeBlock: textPackets, verb: 'cat', flags: ['-c', '0,%c'], least: 20, peerRuns: 1 }
};

export const traceSpeed = (work: keyof typeof WORKS): Promise<Result[]> => inFolder(path => {
    const { makeBlock, verb, flags, least, peerRuns } = WORKS[work];
    const [block, file, peaks] = [makeBlock(), path('trace'), []];
    const rows = SIZES.map(size => {
        const kilobytes = fill(file, block, size) / 1000;
        const speed = kilobytes / ours(verb, file, ...flags).ms;
        const peer = hasOrbcat ? kilobytes / run('orbcat', ['-E', '-p', 'ITM', '-f', file, ...flags], peerRuns).ms : RECORDED_ORBCAT[work];
        peaks.push(peakOf(verb, file, ...flags));
        return {
            what: `Trace, ${work} ${size / 1e6} MB`, ours: `${speed.toFixed(0)} MB/s`,
            beside: `orbcat: ${peer.toFixed(1)} MB/s${hasOrbcat ? '' : ' (recorded; it is not on the PATH)'}`,
            outcome: `${(speed / peer).toFixed(1)}×`, goal: `≥ ${least}×`, met: speed / peer >= least
        };
    });
    return [...rows, memoryRow(work, peaks)];
});

/** TPIU frames with the ETM trace, PC samples and exceptions of the demo firmware's run in QEMU. */
export async function demoTrace(format: 'etm3-alternative' | 'etm4' = 'etm4') {
    const elf = await buildFirmware('u8g2', 'DIALECT=u8g2');
    const program = new Program(readCodeMap(elf).code);
    const trace = new SimulatedTrace(program, format);
    const log = new ExecutionLog(program, trace);
    log.push(await inFolder(path => captureDemoLog(elf, path('log'))));
    log.flush();
    return { elf, block: trace.take(true) };
}

/** In a new process each time, from the target's stop to the first rows of source and assembly. */
export const historySpeed = (): Promise<Result[]> => inFolder(async path => {
    const rows: Result[] = [];
    for (const format of ['etm3-alternative', 'etm4'] as const) {
        const { elf, block } = await demoTrace(format);
        const runs = SIZES.map(size => {
            fill(path('trace'), block, size);
            const { stdout, stderr } = spawnSync(process.execPath, [join(__dirname, 'history-after-stop.js'), path('trace'), elf], {
                encoding: 'utf8'
            });
            return JSON.parse(stdout || assert.fail(stderr));
        });
        const [ms, instructions] = [Math.max(...runs.map(one => one.ms)), Math.min(...runs.map(one => one.instructions))];
        rows.push(
            {
                what: `History after a stop, ${format}`,
                ours: `${instructions} instructions`,
                beside: `after 50 and 500 MB: ${runs.map(one => one.ms.toFixed(0)).join(' and ')} ms`,
                outcome: `${ms.toFixed(0)} ms`,
                goal: '500,000 in ≤ 500 ms',
                met: ms <= 500 && instructions >= 500_000
            },
            memoryRow(
                `all views, ${format}`,
                runs.map(({ megabytes }) => megabytes)
            )
        );
    }
    return rows;
});
