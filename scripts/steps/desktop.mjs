import { cpSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeNotices } from '../notices.js';
import { installPackages } from './install.mjs';
import { ROOT, readJson, runNode, say, toolPath } from './run.mjs';

const APP = join(ROOT, 'electron-app');
const STAGE = join(APP, 'dist/app');

/** The bundles with the native modules alone. electron-builder would add all of Theia's packages, which the bundles already hold. */
function stage(desktopModules) {
    const { name, version, description, dependencies } = readJson('package.json');
    const { productName, main } = readJson('electron-app/package.json');
    const { packages } = readJson('package-lock.json');
    const optionalDependencies = Object.fromEntries(desktopModules.map(module => [module, packages[`node_modules/${module}`].version]));
    rmSync(STAGE, { recursive: true, force: true });
    cpSync(join(APP, 'lib'), join(STAGE, 'lib'), { recursive: true, filter: path => !path.endsWith('.gz') });
    writeFileSync(join(STAGE, 'package.json'),
        JSON.stringify({ name, productName, version, description, author: productName, main, dependencies, optionalDependencies }));
    writeNotices(['electron-app'], STAGE);
    installPackages(['install', '--prefer-offline'], STAGE);
}

/** `args` go to electron-builder. */
export async function packageDesktop(args) {
    say('Package the desktop app');
    // It needs packages that may have been installed only just now.
    stage((await import('../webpack-settings.js')).DESKTOP_MODULES);
    runNode([toolPath('electron-builder'), '--config', 'electron-builder.config.js', '--publish', 'never', ...args], { cwd: APP });
}
