import { once } from 'node:events';
import { SerialPort } from 'serialport';

export const PROMPT = '\x1b[1;32muart:~$ \x1b[m';

/** Raw text to and from the firmware, with none of the product's decoding in between. */
export class FirmwareTerminal {
    private readonly port: SerialPort;
    private received: string = '';

    constructor(path: string) {
        this.port = new SerialPort({ path, baudRate: 115200 });
        this.port.on('data', (data: Buffer) => this.received += data.toString('latin1'));
    }

    /** Resolves to what arrives up to the end of `until`, and keeps the rest for the next call. */
    async type(text: string, until: string): Promise<string> {
        this.port.write(Buffer.from(text, 'latin1'));
        while (!this.received.includes(until)) {
            await once(this.port, 'data');
        }
        const reply = this.received.slice(0, this.received.indexOf(until) + until.length);
        this.received = this.received.slice(reply.length);
        return reply;
    }

    /** Resolves to the echo and the reply, with any log lines that came first. */
    async run(command: string): Promise<string> {
        return await this.type(`${command}\r`, `${command}\r\n`) + await this.type('', PROMPT);
    }

    /** Empties the line and reads past every waiting log, by queueing one more behind them. */
    async drain(): Promise<string> {
        return this.type('\x03log test\r', `<dbg> test: debug message\x1b[0m\r\n${PROMPT}`);
    }

    close(): Promise<void> {
        return new Promise(resolve => this.port.close(() => resolve()));
    }
}
