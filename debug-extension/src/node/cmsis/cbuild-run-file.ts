import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { CbuildRun, readCbuildRun } from '../../common/cmsis/cbuild-run';
import { PLATFORM } from '../launch/programs';
import { readTextFile } from '../text-file';

const MAX_MEGABYTES = 4;

export function readCbuildRunFile(path: string): CbuildRun {
    return readCbuildRun(readTextFile(path, '*.cbuild-run.yml', MAX_MEGABYTES).text, path);
}

/** A path that `runFile` holds, made absolute. */
export function resolveFrom(runFile: string, path: string): string {
    return resolve(dirname(runFile), fillIn(path));
}

export function fillIn(path: string): string {
    return path.replace(/\$\{(?:CMSIS_PACK_ROOT|env:(\w+))\}/g, (variable, name) => name ? process.env[name] ?? variable : packRoot());
}

function packRoot(): string {
    const { CMSIS_PACK_ROOT, LOCALAPPDATA, XDG_CACHE_HOME } = process.env;
    const cache = (PLATFORM === 'windows' ? LOCALAPPDATA : XDG_CACHE_HOME) || join(homedir(), '.cache');
    return CMSIS_PACK_ROOT || join(cache, 'arm', 'packs');
}
