import { existsSync } from 'node:fs';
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

/** Compiles each module that ships no working binary for this machine. */
export function buildNativeModules() {
    unlessUpToDate({ title: 'Prepare the native modules', inputs: ['package-lock.json'], outputs: [], variant: PLATFORM }, () => {
        if (!loads('node-pty') && !compile('node-pty')) {
            fail('node-pty did not compile. It needs a C++ compiler, make and Python (Debian: apt-get install build-essential python3).');
        }
        if (!loads('@serialport/bindings-cpp') && !compile('@serialport/bindings-cpp')) {
            console.warn('serialport did not compile. The IDE, the demo device and TCP work without it; serial ports do not.');
        }
    });
}
