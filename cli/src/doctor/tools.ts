import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { GDB_PROGRAMS, JLINK_PROGRAMS, findProgram } from '@boardside/debug-extension/lib/node/launch/programs';
import { Finding } from './finding';

const PATIENCE_MS = 10_000;

interface Tool {
    readonly name: string;
    /** In order of preference. */
    readonly programs: readonly string[];
    /** It has no flag that only prints its version. */
    readonly neverRun?: boolean;
    readonly packages?: Partial<Record<NodeJS.Platform, string>>;
    readonly source: string;
}

const ARM_TOOLCHAIN = 'the Zephyr SDK or the Arm GNU Toolchain';
const TOOLS: readonly Tool[] = [
    {
        name: 'GDB', programs: GDB_PROGRAMS, source: ARM_TOOLCHAIN,
        packages: { linux: 'gdb-multiarch', darwin: 'arm-none-eabi-gdb' }
    },
    {
        name: 'Toolchain', programs: ['arm-none-eabi-gcc', 'arm-zephyr-eabi-gcc'], source: ARM_TOOLCHAIN,
        packages: { linux: 'gcc-arm-none-eabi', darwin: 'gcc-arm-embedded' }
    },
    { name: 'OpenOCD', programs: ['openocd'], source: 'a release of OpenOCD', packages: { linux: 'openocd', darwin: 'open-ocd' } },
    { name: 'pyOCD', programs: ['pyocd'], source: 'pyOCD ("pipx install pyocd")' },
    { name: 'J-Link', programs: JLINK_PROGRAMS, source: 'SEGGER\'s J-Link software', neverRun: true },
    { name: 'QEMU', programs: ['qemu-system-arm'], source: 'QEMU', packages: { linux: 'qemu-system-arm', darwin: 'qemu' } },
    { name: 'clangd', programs: ['clangd'], source: 'LLVM', packages: { linux: 'clangd', darwin: 'llvm' } }
];

export function checkTools(): Promise<Finding[]> {
    return Promise.all(TOOLS.map(checkTool));
}

async function checkTool(tool: Tool): Promise<Finding> {
    const { name, programs } = tool;
    const path = findProgram(programs);
    if (!path) {
        return { name, status: 'missing', detail: `no ${programs.join(' or ')} on the PATH`, fix: howToInstall(tool) };
    }
    try {
        const output = tool.neverRun ? undefined : await promisify(execFile)(path, ['--version'], { timeout: PATIENCE_MS });
        return { name, status: 'ok', detail: output ? `${path}: ${firstLine(output.stdout + output.stderr)}` : path };
    } catch (error) {
        const { killed, stderr, message } = error as Error & { killed?: boolean; stderr?: string };
        const cause = killed ? `no answer in ${PATIENCE_MS / 1000} s` : firstLine(stderr || message);
        return { name, status: 'problem', detail: `${path} does not start: ${cause}`, fix: `Mend or remove it. ${howToInstall(tool)}` };
    }
}

function howToInstall({ packages, source }: Tool): string {
    const name = packages?.[process.platform];
    const command = process.platform === 'darwin' ? `brew install ${name}` : `sudo apt install ${name}`;
    return `${name ? `Run "${command}", or install` : 'Install'} ${source} and put it on the PATH.`;
}

const firstLine = (text: string): string => text.trim().split('\n')[0].replace(/\p{Cc}/gu, '');
