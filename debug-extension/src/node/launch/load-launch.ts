import { statSync } from 'node:fs';
import { homedir } from 'node:os';
import { resolve } from 'node:path';
import { Attributes } from '../../common/launch/check-attributes';
import { Launch } from '../../common/launch/launch';
import { readConfiguration } from '../../common/launch/read-configuration';
import { withCoreDetails } from '../cmsis/core-details';
import { Reporter } from '../reporter';
import { PLATFORM } from './programs';

/** Reads a configuration, warns of what it ignores, and makes its paths absolute. `folder` is where a relative `cwd` starts. */
export function loadLaunch(entry: Attributes, folder: string, reporter: Reporter): Launch {
    const { launch, warnings } = readConfiguration(entry, PLATFORM);
    const warn = (warning: string): void => reporter.print(`Warning: ${warning}\n`);
    warnings.forEach(warn);
    const cwd = resolveGiven(folder, launch.cwd);
    const at = (path: string): string => resolveGiven(cwd, path);
    return withCoreDetails({
        ...launch,
        cwd,
        executable: at(launch.executable),
        serverCwd: launch.serverCwd && at(launch.serverCwd),
        svdFile: launch.svdFile && at(launch.svdFile),
        cbuildRunFile: launch.cbuildRunFile && at(launch.cbuildRunFile),
        loadFiles: launch.loadFiles?.map(at),
        symbolFiles: launch.symbolFiles?.map(entry => typeof entry === 'string' ? at(entry) : { ...entry, file: at(entry.file) }),
        sourceFileMap: Object.fromEntries(Object.entries(launch.sourceFileMap ?? {}).map(([from, to]) => [from, at(to)])),
        monitor: launch.monitor?.replace(/^(uart|rtt)$/i, word => word.toLowerCase())
    }, warn);
}

/** Before anything touches the target. */
export function checkFiles({ cwd, executable, loadFiles = [] }: Launch): void {
    if (!statSync(cwd, { throwIfNoEntry: false })?.isDirectory()) {
        throw new Error(`There is no folder ${cwd}. Mend "cwd" in launch.json.`);
    }
    const missing = [executable, ...loadFiles].find(file => !statSync(file, { throwIfNoEntry: false })?.isFile());
    if (missing) {
        throw new Error(`There is no file ${missing}. Build the firmware, or mend its path in launch.json.`);
    }
}

/** A configuration that was written on Windows has backslashes. */
function resolveGiven(folder: string, path: string): string {
    return resolve(folder, path.replace(/\\/g, '/').replace(/^~(?=\/|$)/, () => homedir()));
}
