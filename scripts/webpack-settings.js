const { resolve } = require('node:path');
const TerserPlugin = require('terser-webpack-plugin');
const { recordBundled } = require('./notices');

/** Native modules that only the desktop app has a binary for. */
exports.DESKTOP_MODULES = ['keytar', 'native-keymap', '@vscode/windows-ca-certs'];

/** No binary is bundled, not even WebAssembly, so that one tarball serves every platform. npm installs the right ones beside it. */
exports.NATIVE_EXTERNALS = [...Object.keys(require('../package.json').dependencies), ...exports.DESKTOP_MODULES];

exports.BACKEND_ALIASES = { drivelist: '@boardside/product-extension/lib/node/drive-list' };

/** Programs that the backend starts, each beside it in a file of its own. */
exports.BACKEND_ENTRIES = {
    'debug-adapter': resolve(__dirname, '../debug-extension/lib/node/adapter-main.js'),
    'trace-decoder': resolve(__dirname, '../trace-extension/lib/node/trace-main.js'),
    'mcp-bridge': resolve(__dirname, '../agent-extension/lib/node/bridge-main.js')
};

const isNamed = (...names) => plugin => names.includes(plugin.constructor.name);

function withoutBinaries(config) {
    const externals = exports.NATIVE_EXTERNALS.map(name => [name, `commonjs ${name}`]);
    const entries = Object.entries(config.entry).filter(([, path]) => !String(path).includes('node-pty'));
    return {
        ...config,
        entry: { ...Object.fromEntries(entries), ...exports.BACKEND_ENTRIES },
        externals: { ...config.externals, ...Object.fromEntries(externals) },
        resolve: { ...config.resolve, alias: { ...config.resolve.alias, ...exports.BACKEND_ALIASES } },
        plugins: config.plugins.filter(plugin => !isNamed('NativeWebpackPlugin', 'IgnorePlugin')(plugin))
    };
}

/** Adapts the configurations that Theia generates for an app. */
exports.adapt = (frontendConfigs, backendConfig) => {
    const bundled = new Set();
    const recorder = compiler => {
        compiler.hooks.compilation.tap('notices', compilation =>
            compilation.hooks.finishModules.tap('notices', modules => modules.forEach(({ resource }) => bundled.add(resource ?? ''))));
        compiler.hooks.done.tap('notices', () => recordBundled(process.cwd(), bundled));
    };
    // Theia compresses only the first of its bundles.
    const compression = frontendConfigs[0].plugins.filter(isNamed('CompressionPlugin'));
    const frontends = frontendConfigs.map(config => ({ ...config, plugins: [...new Set([...config.plugins ?? [], ...compression])] }));
    return [...frontends, withoutBinaries(backendConfig)].map(config => ({
        ...config,
        plugins: [...config.plugins, recorder],
        // With Terser and source maps, a build takes four times the time and the memory.
        devtool: false,
        module: { ...config.module, rules: config.module?.rules.filter(rule => rule.loader !== 'source-map-loader') },
        optimization: {
            ...config.optimization,
            minimizer: [new TerserPlugin({ minify: TerserPlugin.esbuildMinify, terserOptions: { keepNames: true } })]
        },
        cache: false,
        performance: false,
        stats: 'errors-warnings'
    }));
};
