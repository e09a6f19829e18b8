import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Entry } from '../../../trace-extension/src/common/etm/history';
import { until } from '../../support/until';
import { Row } from './rows';

/** Types into the UART, and waits for the answer. */
type Type = (text: string, answer: string) => Promise<unknown>;

/** Runs a firmware with its execution logged to `path`, until `drive` resolves. */
export async function captureLog(elf: string, path: string, args: string[], drive: (type: Type) => unknown) {
    const qemu = spawn('qemu-system-arm', ['-machine', 'mps2-an385', '-nodefaults', '-display', 'none', '-kernel', elf, '-serial', 'stdio',
        '-singlestep', '-d', 'exec,nochain,int', '-D', path, ...args], { stdio: ['pipe', 'pipe', 'ignore'] });
    const closed = once(qemu, 'close');
    let output = '';
    qemu.stdout.on('data', data => output += data);
    try {
        await drive((text, answer) => {
            const from = text ? output.length : 0;
            qemu.stdin.write(text);
            return until(() => output.includes(answer, from));
        });
    } finally {
        qemu.kill();
        await closed;
    }
    return readFileSync(path);
}

/** `examples/demo-firmware` redraws its screen, with SysTick and UART interrupts, and then faults. The log takes 70 bytes a line. */
export const captureDemoLog = (elf: string, path: string, redraws = 6) => captureLog(elf, path, [], async type => {
    await type('', 'display ready');
    for (let count = 0; count < redraws; count++) {
        await type('battery set 50\r', 'Battery: 50%');
    }
    await type('fault\r', 'Halting system');
});

/** The plainest reading of a log, which shares nothing with `ExecutionLog`. It cannot tell which instructions failed. */
export function rowsOfLog(log: Buffer) {
    const rows: Row[] = [];
    for (const line of log.toString('latin1').split('\n')) {
        if (line.startsWith('Trace 0')) {
            rows.push([Entry.Executed, parseInt(line.split('/', 2)[1], 16)]);
        } else if (/^Stopped execution|^cpu_io_recompile|\[Data Abort\]/.test(line)) {
            rows.pop();
        } else if (line.startsWith('...taking pending')) {
            rows.push([Entry.Exception, Number(line.split(' ').at(-1))]);
        } else if (line.startsWith('Exception return')) {
            rows.push([Entry.ExceptionReturn, 0]);
        }
    }
    return rows;
}
