import { bundle, bundleCommand } from './bundle.mjs';
import { compile } from './compile.mjs';
import { install } from './install.mjs';
import { buildNativeModules } from './native-modules.mjs';

/** Everything from a fresh clone to the bundles of these apps. */
export function build(apps, mode) {
    install();
    buildNativeModules();
    compile();
    bundleCommand();
    apps.forEach(app => bundle(app, mode));
}
