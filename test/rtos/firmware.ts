import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inQemu } from '../debug/dap';

const FOLDER = join(__dirname, '../debug/firmware/threads/kernels');

export interface Variant {
    kernel: 'freertos' | 'rtx5' | 'embos';
    /** The words that a switch saves, as switcher.c names them. */
    layout: string;
    fpu?: boolean;
    defines?: Record<string, number>;
}

/** Gives the launch configuration. */
export function buildKernel(elf: string, { kernel, layout, fpu, defines }: Variant) {
    const macros = Object.entries({ LAYOUT: layout, FLOATS_FIRST: 0, PAINT: 1, SIZES: 1, MPU: 0, ...defines })
        .map(([name, value]) => `-D${name}=${value}`);
    execFileSync('arm-none-eabi-gcc', [
        ...fpu ? ['-mcpu=cortex-m4', '-mfpu=fpv4-sp-d16', '-mfloat-abi=hard'] : ['-mcpu=cortex-m3'],
        '-mthumb', '-ffreestanding', '-Og', '-g', '-Wall', '-Wextra', '-Werror', '-nostdlib', '-T', '../threads.ld', '-e', 'reset',
        ...macros, 'switcher.c', `${kernel}.c`, '-o', elf
    ], { cwd: FOLDER });
    return inQemu({ elf }, { machine: fpu ? 'mps2-an386' : 'mps2-an385', runToEntryPoint: 'main' });
}

/** The line of switcher.c that has this comment. */
export function at(comment: string) {
    const path = join(FOLDER, 'switcher.c');
    return { path, line: readFileSync(path, 'utf8').split('\n').findIndex(text => text.includes(`/* ${comment} */`)) + 1 };
}
