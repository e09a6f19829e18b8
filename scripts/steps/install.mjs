import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, readJson, run, say } from './run.mjs';

/** npm's own record of what it has installed, written last. */
const INSTALLED = 'node_modules/.package-lock.json';

function matchesLock() {
    const installed = readJson(INSTALLED).packages;
    return Object.entries(readJson('package-lock.json').packages)
        .filter(([path]) => path.includes('node_modules/'))
        .every(([path, locked]) => path in installed ? installed[path].version === locked.version : locked.optional || locked.devOptional);
}

export function installPackages(args, cwd = ROOT) {
    // Install scripts would download browsers, and would need X11 and libsecret headers for modules that only the desktop uses.
    const options = ['--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    // `npm install -g` passes its flag on to the scripts that it runs.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_config_(global|location|dry_run)$/i.test(name)));
    run('npm', [...args, ...options], { cwd, env, shell: process.platform === 'win32' });
}

export function install() {
    const fresh = !existsSync(join(ROOT, INSTALLED));
    if (!fresh && matchesLock()) {
        return;
    }
    say(fresh ? 'Install the npm packages (a few minutes, once)' : 'Bring the npm packages up to date with package-lock.json');
    installPackages([...fresh ? ['ci'] : ['install', '--no-save'], '--include=dev']);
}
