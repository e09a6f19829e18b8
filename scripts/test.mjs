import { readFileSync, readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { build } from './steps/build.mjs';
import { bundle } from './steps/bundle.mjs';
import { PACKAGES } from './steps/compile.mjs';
import { installDebianPackages } from './steps/debian-packages.mjs';
import { ROOT, runNodesTogether, say, succeeds, toolPath } from './steps/run.mjs';

/** An IDE with its browser keeps more than one core busy, so more jobs would only slow each other. Each takes about a gigabyte. */
const JOBS = Math.min(availableParallelism(), 6);

const USES_IDE = /\b(launchBrowser|launchWithProfile|startIde|useCodePage|useWorkbench|itWorksWhenInstalled)\(/;

/** Those that start the IDE go first: they are the slowest, and would starve the specs that time a device. Then the long ones. */
function findSpecs() {
    return ['test', ...PACKAGES.map(folder => join(folder, 'src'))]
        .flatMap(folder => readdirSync(join(ROOT, folder), { recursive: true }).map(name => join(folder, name)))
        .filter(path => path.endsWith('.spec.ts'))
        .map(path => ({ path, text: readFileSync(join(ROOT, path), 'utf8') }))
        .sort((a, b) => USES_IDE.test(b.text) - USES_IDE.test(a.text) || b.text.length - a.text.length)
        .map(({ path }) => path);
}

installDebianPackages();
build([]);
await runNodesTogether(['scripts/build.mjs'], ['scripts/lint.mjs']);
bundle('electron-app');
say('Run the tests');
const args = [...findSpecs(), '--parallel', `--jobs=${JOBS}`, ...process.argv.slice(2)];
process.exitCode = succeeds(process.execPath, [toolPath('mocha'), ...args]) ? 0 : 1;
