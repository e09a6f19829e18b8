import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { Finding } from './finding';

const NATIVE_MODULES = {
    'Serial driver': '@serialport/bindings-cpp',
    'Terminals': 'node-pty',
    'File search': '@vscode/ripgrep',
    'File watcher': '@parcel/watcher'
};

export function checkInstallation(): Promise<Finding[]> {
    return Promise.all([checkNode(), ...Object.entries(NATIVE_MODULES).map(([name, module]) => checkModule(name, module))]);
}

function checkNode(): Finding {
    const detail = process.versions.node;
    // The releases that can `require` an ES module.
    return process.features.require_module
        ? { name: 'Node', status: 'ok', detail }
        : { name: 'Node', status: 'problem', detail, fix: 'Install Node 20.19, 22.12 or later.' };
}

/** In a process of its own, because a binary for another C library can crash the process that loads it. */
async function checkModule(name: string, module: string): Promise<Finding> {
    const script = `try { require('${module}'); } catch (error) { console.log(error.message); process.exit(1); }`;
    try {
        await promisify(execFile)(process.execPath, ['-e', script], { cwd: __dirname });
        return { name, status: 'ok', detail: module };
    } catch (error) {
        const cause = (error as { stdout?: string }).stdout?.split('\n')[0] || 'it crashes';
        const fix = `Install Boardside again. On a rare platform, run "npm rebuild ${module}" in its folder, with a C++ compiler.`;
        return { name, status: 'problem', detail: `${module} does not load: ${cause}`, fix };
    }
}
