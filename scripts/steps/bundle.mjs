import { BUNDLED_PACKAGES, PACKAGES, sourcesOf } from './compile.mjs';
import { unlessUpToDate } from './fingerprint.mjs';
import { runNode } from './run.mjs';

const BUNDLER = 'scripts/bundle-app.mjs';

export function bundle(app, mode = 'production', packages = BUNDLED_PACKAGES) {
    const settings = [BUNDLER, 'scripts/webpack-settings.js', 'scripts/notices.js', `${app}/package.json`, `${app}/webpack.config.js`];
    unlessUpToDate({
        title: `Bundle ${app}`,
        inputs: [...sourcesOf(packages), ...settings],
        outputs: [`${app}/lib/backend/main.js`, `${app}/lib/frontend/bundle.js`],
        variant: mode
    }, () => {
        console.log(mode === 'production' ? 'This takes a minute or two.' : 'For development: not minified.');
        runNode([BUNDLER, app, mode]);
    });
}

export function bundleCommand() {
    const script = 'scripts/bundle-command.mjs';
    const inputs = [...sourcesOf(PACKAGES), script];
    const outputs = ['cli/dist/main.js', 'cli/dist/mcp-libraries.js'];
    unlessUpToDate({ title: 'Bundle the command', inputs, outputs }, () => runNode([script]));
}
