import { execFile, execFileSync } from 'node:child_process';
import { join, relative, resolve } from 'node:path';
import { promisify } from 'node:util';

export const FIRMWARE = resolve(__dirname, '../../examples/demo-firmware');

/** For `flock`. Specs run side by side and share build folders, so one `make` runs at a time in each project. */
export const lockedMake = (build: string, variables: string[]) => ['Makefile', 'make', '-s', `BUILD=${build}`, ...variables];

/** Builds `examples/demo-firmware` in a folder of its own, and resolves to the ELF file. */
export async function buildFirmware(name: string, ...variables: string[]) {
    const build = join('build', `test-${name}`);
    await promisify(execFile)('flock', lockedMake(build, variables), { cwd: FIRMWARE });
    return join(FIRMWARE, build, 'firmware.elf');
}

export const binutil = (tool: string, args: string[], input = '') =>
    execFileSync(`arm-none-eabi-${tool}`, args, { input, encoding: 'utf8', maxBuffer: 2 ** 26 });

export const instructionAddresses = (elf: string) =>
    [...binutil('objdump', ['-d', '--no-show-raw-insn', elf]).matchAll(/^ *([\da-f]+):\t[a-z]+[.\w]*(?:\t|$)/gm)]
        .map(match => parseInt(match[1], 16));

export const symbolAddress = (elf: string, name: string) =>
    parseInt(new RegExp(`^(\\w+) \\w ${name}$`, 'm').exec(binutil('nm', [elf]))![1], 16);

export function addr2line(elf: string, addresses: number[]) {
    const answers = binutil('addr2line', ['-f', '-e', elf], addresses.map(address => `${address.toString(16)}\n`).join(''));
    return [...answers.matchAll(/^(.*)\n(.*):(\d+|\?).*$/gm)]
        .map(([, name, path, line]) => ({ function: name, file: relative(FIRMWARE, path), path, line: Number(line) }));
}
