import { ApplicationPackageManager } from '@theia/application-manager';
import { BundlerGenerator } from '@theia/application-manager/lib/generator/index.js';
import * as esbuild from 'esbuild';
import { cp } from 'node:fs/promises';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { BACKEND_ALIASES, BACKEND_ENTRIES, NATIVE_EXTERNALS } from './webpack-settings.js';

/** `theia build`, less the download of Electron's binary, which no bundle needs. */
class Bundler extends ApplicationPackageManager {
    async prepareElectron() { }

    async copy() {
        await super.copy();
        // The loading screen and the desktop windows show the logo before any bundle has run.
        for (const name of ['logo.svg', ...this.pck.isElectron() ? ['logo.png', 'splash.html'] : []]) {
            await cp(new URL(`../product-extension/resources/${name}`, import.meta.url), this.pck.lib('frontend', name));
        }
        // `trash` looks for its helpers beside the bundle.
        for (const name of ['macos-trash', 'windows-trash.exe']) {
            await cp(new URL(`../node_modules/trash/lib/${name}`, import.meta.url), this.pck.lib('backend', name));
        }
    }

    /** Takes seconds where webpack takes minutes. */
    async buildWithEsbuild(options) {
        // Theia would pick the bundler by the settings files that the app has.
        Object.assign(BundlerGenerator.prototype, { preferESBuild: () => true, shouldGenerateUserESBuildConfig: () => false });
        await this.generate(options);
        await this.copy();
        const parts = ['browser', 'node', ...this.pck.isElectron() ? ['electron'] : []];
        await Promise.all(parts.map(async part => {
            const settings = (await import(pathToFileURL(`gen-esbuild.${part}.mjs`)))[`${part}Options`];
            const external = [...settings.external ?? [], ...NATIVE_EXTERNALS];
            const entryPoints = { ...settings.entryPoints, ...part === 'node' && BACKEND_ENTRIES };
            await esbuild.build({
                ...settings, entryPoints, external, alias: BACKEND_ALIASES, absWorkingDir: this.pck.projectPath, minify: false
            });
        }));
    }
}

const [app, mode] = process.argv.slice(2);
process.chdir(app);
const bundler = new Bundler({ projectPath: resolve() });
const options = { mode, splitFrontend: false };
// A compressed file from an earlier build would be served in place of its newer original.
await bundler.clean();
await (mode === 'development' ? bundler.buildWithEsbuild(options) : bundler.build([], options));
