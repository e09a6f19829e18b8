import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const ROOT = resolve(import.meta.dirname, '../..');

export const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'));

export const say = text => console.log(`\n== ${text}`);

export function succeeds(program, args, options = {}) {
    return spawnSync(program, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

export function fail(message) {
    console.error(`\n${message}`);
    process.exit(1);
}

export function run(program, args, options) {
    if (!succeeds(program, args, options)) {
        fail(`This command failed: ${[program, ...args].join(' ')}`);
    }
}

/** The script behind a package's command. Node runs it directly, since the links in `.bin` need a shell on Windows. */
export function toolPath(packageName, command = packageName) {
    const { bin } = readJson('node_modules', packageName, 'package.json');
    return join(ROOT, 'node_modules', packageName, bin[command] ?? bin);
}

export const runNode = (args, options) => run(process.execPath, args, options);

/** Runs Node once for each list of arguments, all at once. A failure waits for the others, so that nothing is left running. */
export async function runNodesTogether(...commands) {
    const endings = await Promise.all(commands.map(args => once(spawn(process.execPath, args, { cwd: ROOT, stdio: 'inherit' }), 'exit')));
    const failed = commands.find((_, at) => endings[at][0] !== 0);
    if (failed) {
        fail(`This command failed: ${[process.execPath, ...failed].join(' ')}`);
    }
}
