import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './steps/bundle.mjs';
import { ROOT, readJson } from './steps/run.mjs';

// Bundles, in the folder that is named, the browser app less every package of ours.
const app = process.argv[2];
const { dependencies, theia, ...manifest } = readJson('browser-app/package.json');
mkdirSync(join(ROOT, app), { recursive: true });
writeFileSync(join(ROOT, app, 'package.json'), JSON.stringify({
    ...manifest,
    name: 'baseline-app',
    dependencies: Object.fromEntries(Object.entries(dependencies).filter(([name]) => name.startsWith('@theia/'))),
    theia: { ...theia, generator: {} }
}));
cpSync(join(ROOT, 'browser-app/webpack.config.js'), join(ROOT, app, 'webpack.config.js'));
bundle(app, 'production', []);
