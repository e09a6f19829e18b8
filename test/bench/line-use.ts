import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { startCli } from '../support/cli';
import { Result, lineTimeMs } from './result';
import { openUartPty } from './uart-pty';

/** A 128×64 frame with its echo and prompt. */
const POLL_BYTES = 2249;
const DURATION_MS = 20_000;

/** The events of `boardside monitor` polling flat out, each with its arrival time. */
async function monitor(baudRate: number, logsPerSecond: number) {
    const pty = openUartPty(baudRate, { spin: true });
    const cli = startCli(['monitor', '-d', pty.path, '-b', `${baudRate}`, '--json', '--screen', '--interval=0',
        `--duration-ms=${DURATION_MS}`]);
    const events = [];
    const lines = createInterface(cli.child.stdout).on('line', line => events.push({ at: performance.now(), ...JSON.parse(line) }));
    if (logsPerSecond > 0) {
        // Typed on the device's side, once the host is listening, so that the very first line counts too.
        while (!events.some(event => event.type === 'frame')) {
            await once(lines, 'line');
        }
        pty.run(`log rate ${logsPerSecond}`);
    }
    await cli.ended;
    pty.close();
    const frames = events.filter(event => event.type === 'frame');
    return { events, framesPerSecond: (frames.length - 1) * 1000 / (frames.at(-1).at - frames[0].at) };
}

export async function frameRate(baudRate: number, least: number): Promise<Result> {
    const { framesPerSecond } = await monitor(baudRate, 0);
    const limit = 1000 / lineTimeMs(POLL_BYTES, baudRate);
    const percent = framesPerSecond / limit * 100;
    return {
        what: `Frames at ${baudRate} baud`, ours: `${framesPerSecond.toFixed(2)}/s`, beside: `the line: ${limit.toFixed(2)}/s`,
        outcome: `${percent.toFixed(1)}%`, goal: `≥ ${least}%`, met: percent >= least
    };
}

export async function logLoss(): Promise<Result> {
    const { events, framesPerSecond } = await monitor(115200, 50);
    const numbers = new Set(events.flatMap(event => /sensor: .* seq=(\d+)$/.exec(event.text)?.[1] ?? []).map(Number));
    const logged = Math.max(...numbers) + 1;
    return {
        what: 'Logs at 50/s, screen live', ours: `${numbers.size} lines, ${framesPerSecond.toFixed(1)} frames/s`,
            beside: `logged: ${logged}`,
        outcome: `${logged - numbers.size} lost`, goal: '0 lost', met: numbers.size === logged && framesPerSecond > 1
    };
}
