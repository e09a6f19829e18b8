import { execFileSync } from 'node:child_process';
import { BOARDSIDE } from '../support/cli';
import { Result, median, timeRatio } from './result';

const RUNS = 31;

function timeMs(args: string[]): number {
    const start = performance.now();
    execFileSync(process.execPath, args);
    return performance.now() - start;
}

export function commandStart(): Result {
    const runs = Array.from({ length: RUNS }, () => [timeMs([BOARDSIDE, '--help']), timeMs(['-e', '0'])]);
    return timeRatio('boardside --help', median(runs.map(run => run[0])), 'node -e 0', median(runs.map(run => run[1])), 3);
}
