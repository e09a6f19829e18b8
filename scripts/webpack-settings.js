const TerserPlugin = require('terser-webpack-plugin');

/**
 * Loaded from node_modules at run time. Bundled, serialport's binding would load node-pty's binary instead of its own.
 * The other two have a binary only where the desktop app has been set up.
 */
exports.NATIVE_EXTERNALS = ['@serialport/bindings-cpp', 'keytar', 'native-keymap'];

/** Adapts the configurations that Theia generates for an app. */
exports.adapt = (frontendConfigs, backendConfig) => {
    const externals = exports.NATIVE_EXTERNALS.map(name => [name, `commonjs ${name}`]);
    backendConfig.externals = { ...backendConfig.externals, ...Object.fromEntries(externals) };
    return [...frontendConfigs, backendConfig].map(config => ({
        ...config,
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
