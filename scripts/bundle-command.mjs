import { build } from 'esbuild';
import { recordBundled } from './notices.js';
import { NATIVE_EXTERNALS } from './webpack-settings.js';

const SETTINGS = {
    bundle: true,
    // It is read at every start.
    minify: true,
    platform: 'node',
    target: 'node20',
    // jsonc-parser's `main` hides its own files from a bundler.
    mainFields: ['module', 'main'],
    external: NATIVE_EXTERNALS,
    metafile: true
};

// Node scans all of a file at every start, and these are as large as the rest together.
const MCP_LIBRARIES = /^(zod$|@modelcontextprotocol\/)/;
const MCP_FILE = './mcp-libraries.js';
const mcpModules = new Set();
const mcpApart = {
    name: 'mcp-apart',
    setup({ onResolve, onLoad }) {
        onResolve({ filter: MCP_LIBRARIES }, ({ path }) => ({ path, namespace: 'mcp' }));
        onResolve({ filter: /./, namespace: 'mcp' }, ({ path }) => ({ path, external: true }));
        onLoad({ filter: /./, namespace: 'mcp' }, ({ path }) => {
            mcpModules.add(path);
            return { contents: `module.exports = require('${MCP_FILE}')['${path}'];` };
        });
    }
};

// The command needs no package of ours beside it. A verb's code still runs only when it is asked for.
const command = await build({ ...SETTINGS, entryPoints: ['cli/lib/main.js'], outfile: 'cli/dist/main.js', plugins: [mcpApart] });
const contents = [...mcpModules].sort().map(path => `exports['${path}'] = require('${path}');`).join('\n');
const libraries = await build({ ...SETTINGS, stdin: { contents, resolveDir: 'agent-extension' }, outfile: `cli/dist/${MCP_FILE}` });
recordBundled('cli', Object.keys({ ...command.metafile.inputs, ...libraries.metafile.inputs }));
