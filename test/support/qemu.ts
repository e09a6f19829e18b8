import { ChildProcessWithoutNullStreams, execFile, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { buildFirmware } from './firmware';

const FRAMEBUFFER_SIZE = 1024;

const run = promisify(execFile);

interface RunningFirmware {
    /** QEMU notices within about a second that this has been opened. Until then it discards output and leaves input waiting. */
    pty: string;
    elf: string;
    /** Read from the guest's RAM, so it owes nothing to the dump command or to a decoder. */
    readFramebuffer(): Promise<Buffer>;
    stop(): Promise<void>;
}

/** Builds `examples/demo-firmware` and runs it until it has drawn its first screen. */
export async function startFirmware({ dialect = 'u8g2' }: { dialect?: 'u8g2' | 'zui' } = {}): Promise<RunningFirmware> {
    const elf = await buildFirmware(dialect, `DIALECT=${dialect}`);
    const { stdout: symbols } = await run('arm-none-eabi-nm', [elf]);

    const qemu = new Qemu(['-machine', 'mps2-an385', '-nodefaults', '-display', 'none', '-kernel', elf, '-serial', 'pty']);
    const read = async (symbol: string, size: number): Promise<Buffer> => {
        const address = new RegExp(`^(\\w+) \\w ${symbol}$`, 'm').exec(symbols)![1];
        const listing = await qemu.execute<string>('human-monitor-command', { 'command-line': `xp /${size}xb 0x${address}` });
        return Buffer.from([...listing.matchAll(/ 0x(\w\w)\b/g)].map(match => parseInt(match[1], 16)));
    };
    try {
        await qemu.execute('qmp_capabilities');
        const devices = await qemu.execute<{ label: string; filename: string }[]>('query-chardev');
        const pty = devices.find(device => device.label === 'serial0')!.filename.replace(/^pty:/, '');
        // The clock starts once the first screen is drawn.
        const deadline = Date.now() + 10_000;
        while ((await read('uptime_ms', 4)).readUInt32LE() === 0) {
            if (Date.now() > deadline) {
                throw new Error('The firmware did not boot.');
            }
        }
        return { pty, elf, readFramebuffer: () => read('framebuffer', FRAMEBUFFER_SIZE), stop: () => qemu.stop() };
    } catch (error) {
        await qemu.stop();
        throw error;
    }
}

/** A QEMU process, and its machine protocol on stdio. */
class Qemu {
    private readonly child: ChildProcessWithoutNullStreams;
    private readonly waiting: ((reply: { return?: unknown; error?: { desc: string } }) => void)[] = [];
    /** Resolves to the reason. */
    private readonly ended: Promise<string>;

    constructor(args: string[]) {
        this.child = spawn('qemu-system-arm', [...args, '-qmp', 'stdio']);
        let errors = '';
        this.child.stderr.on('data', data => errors += data);
        this.child.stdin.on('error', error => errors += error.message);
        this.child.on('error', error => errors += error.message);
        createInterface(this.child.stdout).on('line', line => {
            if (/^\{"(return|error)"/.test(line)) {
                this.waiting.shift()?.(JSON.parse(line));
            }
        });
        // QEMU would outlive a test run that ends early.
        const kill = (): boolean => this.child.kill();
        process.on('exit', kill);
        this.ended = new Promise(done => this.child.on('close', () => {
            process.off('exit', kill);
            done(`QEMU has ended. ${errors}`);
        }));
    }

    execute<T>(command: string, args: object = {}): Promise<T> {
        return new Promise((succeed, fail) => {
            this.waiting.push(reply => reply.error ? fail(new Error(reply.error.desc)) : succeed(reply.return as T));
            this.ended.then(reason => fail(new Error(reason)));
            this.child.stdin.write(JSON.stringify({ execute: command, arguments: args }) + '\n');
        });
    }

    async stop(): Promise<void> {
        this.child.kill();
        await this.ended;
    }
}
