const layer = names => `^[^/]+-extension/(src|lib)/(${names})/`;

module.exports = {
    forbidden: [
        { name: 'no-cycles', severity: 'error', from: {}, to: { circular: true } },
        { name: 'common-imports-common', severity: 'error', from: { path: layer('common') }, to: { path: layer('node|browser') } },
        { name: 'node-imports-no-browser', severity: 'error', from: { path: layer('node') }, to: { path: layer('browser') } },
        { name: 'browser-imports-no-node', severity: 'error', from: { path: layer('browser') }, to: { path: layer('node') } },
        { name: 'node-api-stays-in-node', severity: 'error', from: { path: layer('common|browser') }, to: { dependencyTypes: ['core'] } },
        { name: 'elf-stands-alone', severity: 'error', from: { path: '^elf/' }, to: { pathNot: '^elf/', dependencyTypesNot: ['core'] } },
        { name: 'cli-imports-no-ide', severity: 'error', from: { path: '^cli/' }, to: { path: [layer('browser'), 'node_modules/@theia/'] } }
    ],
    options: {
        exclude: ['\\.spec\\.tsx?$', '^(test|scripts|examples|[^/]+-app|cli/dist)/'],
        doNotFollow: ['node_modules', '^[^/]+/lib/'],
        tsPreCompilationDeps: true
    }
};
