import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DemoDevice, DemoDeviceOptions } from '../../device-monitor-extension/src/node/demo/demo-device';
import { until } from './until';

/** A real pty, whose far end the test plays. Its path has a space in it. */
export async function openPty() {
    const folder = mkdtempSync(join(tmpdir(), 'boardside-pty-'));
    const path = join(folder, 'my board');
    const socat = spawn('socat', ['-b', '65536', `PTY,rawer,link=${path}`, 'STDIO'], { stdio: ['pipe', 'pipe', 'inherit'] });
    const ended = once(socat, 'exit');
    socat.stdin.on('error', () => undefined);
    const pty = {
        path,
        /** All that the host has sent. */
        received: '',
        toHost: socat.stdin,
        fromHost: socat.stdout,
        /** Until bytes have reached the host's side, without reading them. */
        waitsToBeRead: () => until(() => execFileSync('bash', ['-c', 'read -t 0 < "$0"', path])),
        async unplug() {
            socat.kill();
            await ended;
            rmSync(folder, { recursive: true, force: true });
        }
    };
    socat.stdout.on('data', bytes => pty.received += bytes.toString('latin1'));
    await until(() => existsSync(path));
    return pty;
}

/** The demo device at the far end of a pty, paced like a UART. `tamper` may change what it sends. */
export async function openDemoPty(options: DemoDeviceOptions = {}) {
    const pty = await openPty();
    const { unplug } = pty;
    const device = new DemoDevice(bytes => pty.toHost.write(board.tamper(Buffer.from(bytes))), { animate: false, ...options });
    const board = Object.assign(pty, {
        device,
        tamper: (bytes: Buffer): Buffer | string => bytes,
        screenHex: () => Buffer.from(device.snapshot()).toString('hex'),
        unplug() {
            device.dispose();
            return unplug();
        }
    });
    pty.fromHost.on('data', bytes => device.receive(bytes));
    return board;
}

export const ZEPHYR_PROMPT = '\x1b[1;32muart:~$ \x1b[m';

/** A shell that answers each line with what `answer` returns. */
export async function openShellPty(answer: (command: string) => string, { prompt = ZEPHYR_PROMPT, echo = true } = {}) {
    const pty = await openPty();
    let line = '';
    pty.fromHost.on('data', bytes => {
        for (const character of bytes.toString()) {
            if (character === '\r') {
                pty.toHost.write(`\r\n${line.trim() === '' ? '' : answer(line)}${prompt}`);
                line = '';
            } else if (character >= ' ') {
                line += character;
                pty.toHost.write(echo ? character : '');
            }
        }
    });
    return pty;
}
