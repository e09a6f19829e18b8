import { execFile } from 'node:child_process';
import { closeSync, constants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { Launch } from '../../common/launch/launch';
import { Resources } from '../resources';

/** How long QEMU waits at a full pipe for the IDE to open it, so that the first instructions are not lost. */
const READER_PATIENCE_MS = 2000;

const run = promisify(execFile);

/**
 * A named pipe for QEMU's log of every instruction. QEMU keeps to the pace of whoever has it open.
 * While nobody has, its writes fail, which it takes no notice of.
 */
export class QemuLog {
    private holder?: number;

    static async create(qemu: string, { serverArgs = [], serverEnvironment }: Launch, resources: Resources): Promise<QemuLog> {
        if (process.platform === 'win32') {
            throw new Error('Tracing in QEMU is not available on Windows, since it needs a POSIX named pipe.');
        }
        if (serverArgs.some(arg => /^--?[dD]$/.test(arg))) {
            throw new Error('It needs QEMU\'s log for itself. Remove -d and -D from "serverArgs".');
        }
        // QEMU takes a % in the name of its log for a placeholder.
        const folder = mkdtempSync(join(tmpdir().includes('%') ? '/tmp' : tmpdir(), 'boardside-'));
        resources.add(() => rmSync(folder, { recursive: true, force: true }));
        const path = join(folder, 'trace');
        const [{ stdout }] = await Promise.all([
            run(qemu, ['--version'], { env: { ...process.env, ...serverEnvironment }, timeout: 10_000 }),
            run('mkfifo', ['-m', '600', path])
        ]);
        const [major, minor] = /version (\d+)\.(\d+)/.exec(stdout)?.slice(1).map(Number) ?? [];
        const log = new QemuLog(path, major < 8 || (major === 8 && minor < 1));
        resources.add(() => log.letGo());
        return log;
    }

    private constructor(readonly path: string, private readonly hasSinglestep: boolean) {
        // Without a reader, QEMU would hang when it opens the pipe.
        this.holder = openSync(path, constants.O_RDONLY | constants.O_NONBLOCK);
    }

    /** QEMU logs blocks of instructions, so each has to be a block by itself. */
    addTo(args: readonly string[]): string[] {
        const unblocked = this.hasSinglestep ? [...args, '-singlestep']
            : args.map(arg => /^(accel=)?tcg(,|$)/.test(arg) ? `${arg},one-insn-per-tb=on` : arg);
        return [...unblocked, '-d', 'exec,nochain,int', '-D', this.path];
    }

    /** When the IDE is told of the pipe. */
    handOver(): void {
        setTimeout(() => this.letGo(), READER_PATIENCE_MS).unref();
    }

    private letGo(): void {
        if (this.holder !== undefined) {
            closeSync(this.holder);
            this.holder = undefined;
        }
    }
}
