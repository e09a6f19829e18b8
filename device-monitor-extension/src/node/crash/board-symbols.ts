import { readdirSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { addressesIn } from '../../common/crash/code-address';
import { Crash } from '../../common/crash/crash-detector';
import { CrashFrame, describeCrash } from '../../common/crash/crash-frame';
import { messageOf } from '../../common/device-error';
import { CodeLink } from '../../common/log/log-protocol';
import { ElfChoice } from '../../common/monitor-protocol';
import { FirmwareElf } from './firmware-elf';
import { toFrame } from './to-frame';

const SEARCH_AGAIN_AFTER_MS = 2000;
const NO_ELF = 'There is no ELF file in the workspace\'s build folder. Run "Device Monitor: Choose ELF File…" to see where this is.';

/** Explains a board's addresses with the ELF file that the user chose, or else the newest that was built in the workspace. */
export class BoardSymbols {
    private choice: ElfChoice = { chosen: '', folders: [] };
    private current: { path?: string; elf?: FirmwareElf; problem?: string } = {};
    private searchedAt = -Infinity;

    use(choice: ElfChoice): void {
        this.choice = choice;
        this.searchedAt = -Infinity;
    }

    framesOf(crash: Crash): CrashFrame[] {
        const elf = this.elf();
        return crash.map(address => toFrame(address, elf));
    }

    explain(crash: Crash): string[] {
        const frames = describeCrash(this.framesOf(crash));
        return [...frames, `    ${this.current.problem ?? `according to ${this.current.path}`}`];
    }

    linksIn(text: string): CodeLink[] {
        return addressesIn(text).flatMap(({ instruction, start, length }) => {
            const { function: name, file, path, line } = this.elf()?.locate(instruction) ?? {};
            return name && path && line
                ? [{ start, length, label: `${name} at ${file}:${line}`, uri: pathToFileURL(path).href, line }]
                : [];
        });
    }

    private elf(): FirmwareElf | undefined {
        if (performance.now() - this.searchedAt > SEARCH_AGAIN_AFTER_MS) {
            const folders = this.choice.folders.filter(uri => uri.startsWith('file:')).map(uri => fileURLToPath(uri));
            const path = this.choice.chosen ? resolve(folders[0] ?? '', this.choice.chosen) : newestElf(folders);
            if (path !== this.current.path || !this.current.elf) {
                this.load(path);
            }
            this.searchedAt = performance.now();
        }
        return this.current.elf;
    }

    private load(path: string | undefined): void {
        const current: typeof this.current = this.current = { path, problem: path ? undefined : NO_ELF };
        try {
            current.elf = path ? new FirmwareElf(path, () => undefined) : undefined;
        } catch (error) {
            current.problem = messageOf(error);
        }
    }
}

function list(folder: string, name = /./): string[] {
    try {
        return readdirSync(folder).filter(entry => name.test(entry)).map(entry => join(folder, entry));
    } catch {
        return [];
    }
}

/** In a build folder itself, in Zephyr's, or in that of one of sysbuild's images other than the bootloader. */
function newestElf(folders: readonly string[]): string | undefined {
    const zephyrElf = (build: string): string[] => list(join(build, 'zephyr'), /^zephyr\.elf$/);
    return folders.flatMap(folder => list(folder, /^build/i))
        .flatMap(build => [...list(build, /\.elf$/i), ...zephyrElf(build), ...list(build, /^(?!mcuboot$)/).flatMap(zephyrElf)])
        .map(path => ({ path, builtAt: statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0 }))
        .sort((a, b) => b.builtAt - a.builtAt)[0]?.path;
}
