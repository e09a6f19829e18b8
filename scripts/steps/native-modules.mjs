import { cpSync, existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { unlessUpToDate } from './fingerprint.mjs';
import { ROOT, fail, succeeds, toolPath } from './run.mjs';

const PLATFORM = `${process.platform}-${process.arch}`;

const folderOf = name => join(ROOT, 'node_modules', name);

/** In a process of its own, because a binary for another C library can crash the process that loads it. */
const loads = name => succeeds(process.execPath, ['-e', `require('${name}')`], { stdio: 'ignore' });

function compile(name) {
    console.log(`Compiling ${name}`);
    // Most installations of Node hold its headers. node-gyp would download them all the same.
    const prefix = resolve(dirname(process.execPath), '..');
    const headers = existsSync(join(prefix, 'include/node/node.h')) ? [`--nodedir=${prefix}`] : [];
    return succeeds(process.execPath, [toolPath('node-gyp'), 'rebuild', '--jobs=max', '--loglevel=error', ...headers],
        { cwd: folderOf(name) });
}

function compileOrFail(name) {
    if (!compile(name)) {
        fail(`${name} did not compile. It needs a C++ compiler, make and Python (Debian: apt-get install build-essential python3).`);
    }
}

/** Compiles each module that ships no working binary for this machine. */
export function buildNativeModules() {
    const outputs = ['node_modules/drivelist/build/Release/drivelist.node'];
    unlessUpToDate({ title: 'Prepare the native modules', inputs: ['package-lock.json'], outputs, variant: PLATFORM }, () => {
        if (!loads('drivelist')) {
            compileOrFail('drivelist');
        }
        if (!loads('node-pty')) {
            compileOrFail('node-pty');
            // Theia's bundler looks only among the prebuilt binaries.
            cpSync(join(folderOf('node-pty'), 'build/Release'), join(folderOf('node-pty'), 'prebuilds', PLATFORM), { recursive: true });
        }
        if (!loads('@serialport/bindings-cpp') && !compile('@serialport/bindings-cpp')) {
            console.warn('serialport did not compile. The IDE, the demo device and TCP work without it; serial ports do not.');
        }
    });
}
