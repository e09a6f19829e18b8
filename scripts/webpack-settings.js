const { basename, join } = require('node:path');
const TerserPlugin = require('terser-webpack-plugin');

/**
 * Loaded from node_modules at run time. Bundled, serialport's binding would load node-pty's binary instead of its own.
 * The other two have a binary only where the desktop app has been set up.
 */
const NATIVE_EXTERNALS = /^(@serialport\/bindings-cpp|keytar|native-keymap)(\/|$)/;

/** Adapts the configurations that Theia generates in `appFolder`. */
module.exports = (appFolder, frontendConfigs, backendConfig) => {
    backendConfig.externals = [
        backendConfig.externals ?? {},
        async ({ request }) => NATIVE_EXTERNALS.test(request) ? `commonjs ${request}` : undefined
    ];
    return [...frontendConfigs, backendConfig].map((config, index) => ({
        ...config,
        // With Terser and source maps, a build takes four times the time and the memory.
        devtool: false,
        module: { ...config.module, rules: config.module?.rules.filter(rule => rule.loader !== 'source-map-loader') },
        optimization: {
            ...config.optimization,
            minimizer: [new TerserPlugin({ minify: TerserPlugin.esbuildMinify, terserOptions: { keepNames: true } })]
        },
        plugins: config.plugins?.filter(plugin => config.mode === 'production' || plugin.constructor.name !== 'CompressionPlugin'),
        cache: {
            type: 'filesystem',
            cacheDirectory: join(__dirname, '../node_modules/.cache/webpack'),
            name: `${basename(appFolder)}-${config.mode}-${index}`,
            buildDependencies: { settings: [__filename] }
        },
        performance: false,
        stats: 'errors-warnings'
    }));
};
