import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { GCC_PATTERN } from '../../common/build/gcc-pattern';

export interface BuildProblem {
    readonly path: string;
    /** Both count from 1. */
    readonly line: number;
    readonly column?: number;
    readonly severity: 'error' | 'warning';
    readonly message: string;
}

/** The groups of each are those of `GCC_PATTERN`: file, line, column, severity and message. */
const FORMATS = [
    new RegExp(GCC_PATTERN.regexp),
    // The linker. It knows the line only when there is debug information.
    /^(?:.*?\bld(?:\.bfd|\.exe)*: )?(.+?):(?:(\d+):?)?(?:\(\S+\):)? ()()((?:undefined reference to|multiple definition of) .*)$/,
    /^.*?\bld(?:\.bfd|\.exe)*:(\S.*?):(\d+):? ()()(.*)$/,
    /^.*?\bld(?:\.bfd|\.exe)*: ()()()()(region .* overflowed by .*|cannot (?:find|open) .*)$/,
    // Make, on its own file.
    /^(.+?):(\d+): \*\*\* ()()(.*)$/
];

const DIRECTORY_CHANGE = /^(?:g?make(?:\[\d+\])?|ninja): (Entering|Leaving) directory [`'‘](.*)['’]$/;

const BUILD_FILES = ['CMakeLists.txt', 'Makefile', 'makefile', 'GNUmakefile'];

/** Reads the output of one build. A relative path there is relative to wherever the compiler happened to run. */
export class GccOutput {
    /** The latest first. A parallel build is in several at once. */
    private readonly entered: string[] = [];
    private readonly seen = new Set<string>();

    /** `base` is where the user says that relative paths start. */
    constructor(private readonly cwd: string, private readonly base = cwd) { }

    read(output: string): BuildProblem | undefined {
        // Ninja writes over its line of progress.
        const text = output.slice(output.lastIndexOf('\r') + 1);
        this.followDirectory(text);
        const [, file, line, column, severity, message] = FORMATS.map(format => format.exec(text)).find(Boolean) ?? [];
        const path = message && this.locate(file, line);
        if (!path) {
            return undefined;
        }
        const problem: BuildProblem = {
            path, message, line: Number(line) || 1, column: Number(column) || undefined,
            severity: severity.toLowerCase() === 'warning' ? 'warning' : 'error'
        };
        // A mistake in a header is reported once for each file that includes it.
        const key = JSON.stringify(problem);
        return this.seen.has(key) ? undefined : (this.seen.add(key), problem);
    }

    private followDirectory(text: string): void {
        const [, change, name] = DIRECTORY_CHANGE.exec(text) ?? [];
        const folder = name && resolve(this.cwd, name);
        if (change === 'Entering') {
            this.entered.unshift(folder);
        } else if (this.entered.includes(folder)) {
            this.entered.splice(this.entered.indexOf(folder), 1);
        }
    }

    /** A problem that has no place in a source file goes to the file that describes the build. */
    private locate(file: string, line: string | undefined): string | undefined {
        const folders = [...this.entered, this.base, this.cwd, join(this.cwd, 'build')];
        const find = (...names: string[]): string | undefined =>
            folders.flatMap(folder => names.map(name => resolve(folder, name))).find(path => existsSync(path));
        return line ? find(file) ?? resolve(folders[0], file) : find(...BUILD_FILES);
    }
}
