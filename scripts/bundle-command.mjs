import { build } from 'esbuild';
import { recordBundled } from './notices.js';
import { NATIVE_EXTERNALS } from './webpack-settings.js';

// One file, so that the command needs no package of ours beside it. A verb's code still runs only when it is asked for.
const { metafile } = await build({
    entryPoints: ['cli/lib/main.js'],
    outfile: 'cli/dist/main.js',
    bundle: true,
    platform: 'node',
    target: 'node20',
    // jsonc-parser's `main` hides its own files from a bundler.
    mainFields: ['module', 'main'],
    external: NATIVE_EXTERNALS,
    metafile: true
});
recordBundled('cli', Object.keys(metafile.inputs));
