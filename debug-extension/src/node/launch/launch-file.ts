import { homedir } from 'node:os';
import { basename, dirname, join, resolve, sep } from 'node:path';
import { getNodeValue } from 'jsonc-parser';
import { parseJson } from '../../common/cmsis/json-text';
import { Attributes, isObject } from '../../common/launch/check-attributes';
import { CBUILD_RUN_COMMAND } from '../../common/debug-setup';
import { DEBUG_TYPES, GdbSettings, isDebugType, readGdbSettings } from '../../common/launch/launch';
import { readTextFile } from '../text-file';
import { findCbuildRunFile } from './find-files';
import { PLATFORM } from './programs';

/** The file is fine, but the name that picks from it is missing or wrong. */
export class ChoiceError extends Error { }

export interface ChosenConfiguration {
    readonly entry: Attributes;
    readonly folder: string;
    readonly settings: GdbSettings;
}

/** Does for a script what an editor does: picks a configuration, and fills in its variables and the settings beside it. */
export async function readLaunchFile(path: string, name?: string): Promise<ChosenConfiguration> {
    const holder = dirname(resolve(path));
    const folder = workspaceFolderOf(holder);
    const file = await readJson(path);
    const { configurations } = isObject(file.launch) ? file.launch : file;
    const ours = (Array.isArray(configurations) ? configurations : [])
        .filter(isObject)
        .filter(entry => isDebugType(String(entry.type).toLowerCase()));
    if (ours.length === 0) {
        throw new Error(`${path} has no "configurations" of type ${DEBUG_TYPES.join(', ')}. Add one.`);
    }
    const named = (same: (a: string) => string): Attributes | undefined => ours.find(entry => same(String(entry.name)) === same(name!));
    const entry = name === undefined ? ours.length === 1 && ours[0] : named(text => text) ?? named(text => text.trim().toLowerCase());
    if (!entry) {
        const names = ours.map(candidate => JSON.stringify(candidate.name)).join(', ');
        throw new ChoiceError(
            `${path} has ${name === undefined ? 'several configurations' : `no configuration "${name}"`}. Give --name with one of ${names}.`
        );
    }
    const settings: Attributes = await readJson(join(holder, 'settings.json')).catch(() => ({}));
    return {
        folder,
        entry: substitute(entry, folder, settings) as Attributes,
        settings: readGdbSettings(setting => substitute(settings[setting], folder, settings), PLATFORM)
    };
}

/** For the folder that holds launch.json. */
export function workspaceFolderOf(holder: string): string {
    const path = resolve(holder);
    return /^\.(vscode|theia)$/.test(basename(path)) ? dirname(path) : path;
}

async function readJson(path: string): Promise<Attributes> {
    const root = parseJson(readTextFile(path, 'launch.json').text, path);
    const value: unknown = root && getNodeValue(root);
    return isObject(value) ? value : {};
}

function substitute(value: unknown, folder: string, settings: Attributes): unknown {
    if (Array.isArray(value)) {
        return value.map(item => substitute(item, folder, settings));
    }
    if (isObject(value)) {
        // Tasks are the editor's, as are the variables in their names.
        return Object.fromEntries(Object.entries(value).filter(([name]) => !name.endsWith('Task'))
            .map(([name, item]) => [name, substitute(item, folder, settings)]));
    }
    return typeof value === 'string' ? value.replace(/\$\{([^}]+)\}/g, (_, variable) => valueOf(variable, folder, settings)) : value;
}

function valueOf(variable: string, folder: string, settings: Attributes): string {
    const [, kind, argument] = /^([^:]*):?(.*)$/s.exec(variable)!;
    const values: Record<string, () => unknown> = {
        'workspaceFolder': () => folder, 'workspaceRoot': () => folder, 'cwd': () => folder, 'userHome': homedir,
        'workspaceFolderBasename': () => basename(folder), 'workspaceRootFolderName': () => basename(folder),
        'pathSeparator': () => sep, '/': () => sep,
        'env': () => process.env[argument] ?? '',
        'config': () => settings[argument],
        'command': () => argument === CBUILD_RUN_COMMAND ? findCbuildRunFile(folder) ?? '' : undefined
    };
    const value = Object.hasOwn(values, kind) ? values[kind]() : undefined;
    if (value === undefined) {
        throw new Error(`\${${variable}} has no value outside an editor. Put its value into launch.json, or use \${env:NAME}.`);
    }
    return String(value);
}
