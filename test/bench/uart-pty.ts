import { closeSync, readSync, writeSync } from 'node:fs';
import { native } from 'node-pty';
import { DemoBoard } from '../../device-monitor-extension/src/node/demo/demo-board';

/** As often as a full-speed USB adapter hands bytes over. */
const PACKET_MS = 1;

/**
 * The demo board on the master side of a pty. At 921600 baud a timer's lateness and a relay's hop would each cost several
 * percent of a frame, so there is no relay, and `spin` gives it a core in place of a timer.
 */
export function openUartPty(baudRate: number, { spin = false, onSend = (bytes: Buffer): unknown => bytes } = {}) {
    const { master, slave, pty: path } = native.open(80, 24);
    const board = new DemoBoard({ baudRate, dialect: 'u8g2', logsPerSecond: 0, animate: false });
    const input = Buffer.alloc(4096);
    let start: number | undefined;
    let lastPacket = 0;
    let typed = '';
    let open = true;

    const step = () => {
        if (!open) {
            return;
        }
        const received = read(master, input);
        // It boots at the host's first byte, by when the pty has stopped echoing.
        start ??= received > 0 ? performance.now() : undefined;
        if (start !== undefined) {
            const now = performance.now() - start;
            board.runUntil(now);
            if (received > 0) {
                board.receive(Buffer.concat([Buffer.from(typed), input.subarray(0, received)]));
                typed = '';
            }
            if (now - lastPacket >= PACKET_MS || board.sendsUntil <= now) {
                const output = board.takeOutput();
                if (output.length > 0) {
                    lastPacket = now;
                    writeSync(master, output);
                    onSend(Buffer.from(output));
                }
            }
        }
        (spin ? setImmediate : setTimeout)(step);
    };
    step();
    return {
        path,
        /** Runs a command on the device, just ahead of the host's next one. */
        run: (command: string) => typed = `${command}\r`,
        close() {
            open = false;
            [master, slave].forEach(descriptor => closeSync(descriptor));
        }
    };
}

function read(descriptor: number, buffer: Buffer): number {
    try {
        return readSync(descriptor, buffer);
    } catch (error) {
        if (error.code === 'EAGAIN') {
            return 0;
        }
        throw error;
    }
}
