import assert from 'node:assert/strict';
import { createReadStream, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { startCli } from '../support/cli';
import { buildFirmware } from '../support/firmware';
import { Result } from './result';

const RATE = 1000;
const FIRST_MARK_S = 60;
const SECONDS = Number(process.env.WATCH_SECONDS ?? 600);
const MOST_GROWTH = 1.1;
/** From six objects, so that they do not all lie side by side. */
const SCALARS = [
    'uptime_ms', 'ui.screen', 'ui.selected', 'ui.inverted', 'ui.counter', 'ui.battery_percent', 'ui.frames_drawn', 'sensor.temperature',
    'sensor.history[0]', 'sensor.sample_count', 'sensor.log_sequence', 'log_queue.count', 'log_queue.dropped', 'rx_ring.written',
    'rx_ring.read', 'tx_bits'
];

/** Of the process and its GDBs. */
function residentMb(pid: number | string): number {
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    const status = readFileSync(`/proc/${pid}/status`, 'utf8');
    const own = /^Name:\s+qemu/.test(status) ? 0 : Number(/VmRSS:\s+(\d+)/.exec(status)[1]) / 1024;
    return children.reduce((sum, child) => sum + residentMb(child), own);
}

/** `boardside watch` on the demo firmware. QEMU's own trace of its run state tells whether it was halted. */
export async function liveRecording(): Promise<Result[]> {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-watch-'));
    const [launch, output, trace] = ['launch.json', 'samples.csv', 'qemu.log'].map(name => join(folder, name));
    writeFileSync(launch, JSON.stringify({ configurations: [{
        type: 'boardside', servertype: 'qemu', executable: await buildFirmware('u8g2', 'DIALECT=u8g2'),
        serverArgs: ['-trace', 'vm_state_notify', '-D', trace]
    }] }));
    const halts = () => readFileSync(trace, 'utf8').split('running 0').length - 1;
    const run = startCli([
        'watch',
        '--launch',
        launch,
        '--rate',
        `${RATE}`,
        '--duration-ms',
        `${2000 * SECONDS}`,
        '-o',
        output,
        ...SCALARS
    ]);
    try {
        const start = performance.now();
        const memoryAt = (seconds: number) => setTimeout(start + seconds * 1000 - performance.now()).then(() => residentMb(run.child.pid));
        await memoryAt(2);
        const haltsOfLaunch = halts();
        assert.match(readFileSync(trace, 'utf8'), /running 1/, 'This QEMU writes no trace.');
        const [first, last] = await Promise.all([memoryAt(FIRST_MARK_S), memoryAt(SECONDS)]);
        const halted = halts() - haltsOfLaunch;
        await run.stop();

        const times: number[] = [];
        for await (const line of createInterface(createReadStream(output))) {
            times.push(...line.split(',').filter(Boolean).length === SCALARS.length + 1 && /^\d/.test(line) ? [parseFloat(line)] : []);
        }
        const rate = (times.length - 1) * 1000 / (times.at(-1) - times[0]);
        return [{
            what: '16 scalars from a running QEMU', ours: `${rate.toFixed(0)} samples/s`, beside: `asked for: ${RATE}/s`,
            outcome: `${(100 * rate / RATE).toFixed(1)}%, ${halted} halts`, goal: '≥ 99%, 0 halts', met: rate >= 0.99 * RATE && halted === 0
        }, {
            what: `Memory at ${SECONDS} s of that`, ours: `${last.toFixed(0)} MB`, beside: `at ${FIRST_MARK_S} s: ${first.toFixed(0)} MB`,
            outcome: `${(last / first).toFixed(2)}×`, goal: `≤ ${MOST_GROWTH}×`, met: last / first <= MOST_GROWTH
        }];
    } finally {
        await run.stop();
        rmSync(folder, { recursive: true, force: true });
    }
}
