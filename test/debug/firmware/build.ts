import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { FIRMWARE, lockedMake } from '../../support/firmware';

const VALUES_SOURCES = ['main.c', 'left/count.c', 'right/count.c', 'shapes.cpp', 'rtt.c'];

export type Build = ReturnType<typeof described>;

function described(folder: string, elf: string) {
    return {
        folder,
        elf,
        /** The line that has this comment. */
        at(file: string, comment: string) {
            const path = join(folder, file);
            const line = readFileSync(path, 'utf8').split('\n').findIndex(text => text.includes(`/* ${comment} */`)) + 1;
            if (line === 0) {
                throw new Error(`${file} has no line "${comment}".`);
            }
            return { path, line };
        }
    };
}

/** Builds a copy of `values` in `folder`. */
export function buildValues(folder: string, { flags = [] as string[], edit = (main: string) => main } = {}) {
    cpSync(join(__dirname, 'values'), folder, { recursive: true });
    ['rtt.c', 'rtt.h'].forEach(name => cpSync(join(FIRMWARE, 'src', name), join(folder, name)));
    writeFileSync(join(folder, 'main.c'), edit(readFileSync(join(folder, 'main.c'), 'utf8')));
    writeFileSync(join(folder, 'link.ld'), readFileSync(join(FIRMWARE, 'mps2-an385.ld'), 'utf8').replace('64K', '128K'));
    const gcc = (...args: string[]) => execFileSync('arm-none-eabi-gcc',
        ['-mcpu=cortex-m3', '-mthumb', '-g', '-ffreestanding', '-fdata-sections', '-fno-exceptions', ...flags, ...args], { cwd: folder });
    gcc('-O2', '-c', 'optimized.c');
    gcc('-nostdlib', '-T', 'link.ld', '-Wl,--gc-sections', ...VALUES_SOURCES, 'optimized.o', '-o', 'firmware.elf');
    return described(folder, join(folder, 'firmware.elf'));
}

export function buildThreads(...variables: string[]) {
    const [folder, build] = [join(__dirname, 'threads'), join('build', ['test', ...variables].join('-').replace(/=/g, ''))];
    execFileSync('flock', lockedMake(build, variables), { cwd: folder });
    return described(join(folder, 'src'), join(folder, build, 'firmware.elf'));
}

/** The first core's build, with the second's ELF file. */
export function buildCores(folder: string) {
    cpSync(join(__dirname, 'cores'), folder, { recursive: true });
    const [first, second] = [0, 1].map(core => {
        const [elf, at] = [join(folder, `core${core}.elf`), (base: number) => (base + core * 0x100000).toString(16)];
        const layout = `-Wl,-e,main,--section-start=.vectors=${at(0x10000000)},-Ttext=${at(0x10000400)},-Tbss=${at(0x38000000)}`;
        execFileSync('arm-none-eabi-gcc', ['-mcpu=cortex-m33', '-g', '-nostdlib', `-DCORE=${core}`, layout, 'core.c', '-o', elf], {
            cwd: folder
        });
        return elf;
    });
    return { ...described(folder, first), secondElf: second };
}
