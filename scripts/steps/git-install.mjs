import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync, unlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { installPackages } from './install.mjs';
import { ROOT, readJson } from './run.mjs';

/*
 * For a git URL, npm clones the project and runs an inner `npm install` there, which inherits `-g` by mistake. That replaces the
 * half-installed global folder with a link to the clone, which is then deleted. These steps undo that.
 */

const { name, dependencies } = readJson('package.json');
/** Carries the folder's path from the inner install's run of `prepare` to the outer one's. */
const NOTE = join(ROOT, 'gen-global-folder');

const globalFolder = () =>
    join(process.env.npm_config_global_prefix ?? '', process.platform === 'win32' ? '' : 'lib', 'node_modules', name);

export const isInnerGitInstall = () =>
    '_PACOTE_NO_PREPARE_' in process.env && existsSync(globalFolder()) && realpathSync(globalFolder()) === realpathSync(ROOT);

export function reclaimGlobalFolder() {
    unlinkSync(globalFolder());
    mkdirSync(globalFolder(), { recursive: true });
    writeFileSync(NOTE, globalFolder());
}

export function restoreGlobalDependencies() {
    if (existsSync(NOTE)) {
        const folder = readFileSync(NOTE, 'utf8');
        rmSync(join(folder, 'node_modules'), { recursive: true, force: true });
        writeFileSync(join(folder, 'package.json'), JSON.stringify({ dependencies }));
        installPackages(['install', '--no-package-lock'], folder);
    }
}
