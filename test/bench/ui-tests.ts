import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { runCli } from '../support/cli';
import { FIRMWARE } from '../support/firmware';
import { startFirmware } from '../support/qemu';
import { inFolder } from './in-folder';
import { Result } from './result';

const ROUNDS = 50;

export const uiTestRounds = (): Promise<Result> => inFolder(async path => {
    cpSync(join(FIRMWARE, 'tests'), path('tests'), { recursive: true });
    const [firmware, start] = [await startFirmware(), performance.now()];
    const { stdout, code } = await runCli(['ui-test', ...Array(ROUNDS).fill(path('tests')), '--device', firmware.pty])
        .finally(() => firmware.stop());
    return {
        what: `The demo firmware's UI tests, ${ROUNDS} times in a row`,
        ours: stdout.trim().split('\n').at(-1),
        beside: 'one QEMU, never reset',
        outcome: `${((performance.now() - start) / ROUNDS / 1000).toFixed(1)} s a round`,
        goal: '0 failed',
        met: code === 0
    };
});
