import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { BOARDSIDE } from '../support/cli';
import { until } from '../support/until';
import { Result, median } from './result';

const LINES = 2_000_000;
const ROUNDS = 3;

/** At a steady pace: the wait is what is measured, and tio prints nothing until hundreds of greetings have filled its buffer. */
const untilSoon = (check: () => boolean) => until(check, 120_000, 10);

const logLine = (seq: number) => `[00:00:01.250,000] <inf> sensor: temp=${200 + seq % 50} humidity=41 seq=${seq}`;

/** Writes a file into a pty as fast as the reader takes it, once that reader has shown that it listens. */
const WRITER = `
import os, pty, sys, tty
master, slave = pty.openpty()
tty.setraw(slave)
print(os.ttyname(slave), flush=True)
data = memoryview(open(sys.argv[1], 'rb').read())
while sys.stdin.readline() == 'hello\\n':
    os.write(master, b'hello\\r\\n')
while data:
    data = data[os.write(master, data[:65536]):]
sys.stdin.readline()
`;

/** The seconds until the last line is in the reader's output, and the lines that it printed. */
async function flood(folder: string, program: string, args: (path: string) => string[]) {
    const writer = spawn('python3', ['-c', WRITER, join(folder, 'flood')]);
    const path = String((await once(writer.stdout, 'data'))[0]).trim();
    const outputPath = join(folder, 'output');
    const output = openSync(outputPath, 'w');
    const reader = spawn(program, args(path), { stdio: ['pipe', output, 'ignore'] });
    await untilSoon(() => writer.stdin.write('hello\n') && readFileSync(outputPath, 'utf8').includes('hello'));
    const start = performance.now();
    writer.stdin.write('go\n');
    let [size, grewAt] = [0, start];
    await untilSoon(() => {
        const now = statSync(outputPath).size;
        [size, grewAt] = now > size ? [now, performance.now()] : [size, grewAt];
        return performance.now() - grewAt > 1000;
    });
    await Promise.all([reader, writer].map(child => child.kill() && once(child, 'exit')));
    closeSync(output);
    return { seconds: (grewAt - start) / 1000,
        lines: readFileSync(outputPath, 'latin1').split(/\r?\n/).filter(line => line.includes('seq=')) };
}

export async function floodSpeed(): Promise<Result> {
    execFileSync('tio', ['--version']);
    const folder = mkdtempSync(join(tmpdir(), 'boardside-flood-'));
    writeFileSync(join(folder, 'flood'), Array.from({ length: LINES }, (_, seq) => `${logLine(seq)}\r\n`).join(''));
    const megabytes = statSync(join(folder, 'flood')).size / 1e6;
    const [ours, peers] = [[], []];
    let lost = 0;
    for (let round = 0; round < ROUNDS; round++) {
        const { seconds, lines } = await flood(folder, process.execPath, path => [BOARDSIDE, 'monitor', '--device', path]);
        lost += LINES - lines.filter((line, seq) => line === logLine(seq)).length;
        ours.push(megabytes / seconds);
        peers.push(megabytes / (await flood(folder, 'tio', path => [path])).seconds);
    }
    rmSync(folder, { recursive: true });
    const ratio = median(ours) / median(peers);
    return {
        what: 'A flood through `monitor`', ours: `${median(ours).toFixed(1)} MB/s`, beside: `tio: ${median(peers).toFixed(1)} MB/s`,
        outcome: `${ratio.toFixed(2)}×, ${lost} lines lost`, goal: '≥ 0.5×, 0 lost', met: ratio >= 0.5 && lost === 0
    };
}
