import { ApplicationPackageManager } from '@theia/application-manager';
import { resolve } from 'node:path';

/** `theia build`, less the download of Electron's binary, which no bundle needs. */
class Bundler extends ApplicationPackageManager {
    async prepareElectron() { }
}

const [app, mode] = process.argv.slice(2);
process.chdir(app);
await new Bundler({ projectPath: resolve() }).build(['--mode', mode], { mode, splitFrontend: false });
