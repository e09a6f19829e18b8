import { nls } from '@theia/core/lib/common/nls';
import { PreferenceSchema, PreferenceScope, PreferenceService } from '@theia/core/lib/common/preferences';
import { ClangdOptions } from '../../common/clangd/clangd-protocol';

export const SETTINGS_SECTION = 'boardside.clangd';

type Settings = Omit<ClangdOptions, 'roots'> & { readonly enabled: boolean };

const PROPERTIES: Record<keyof Settings, PreferenceSchema['properties'][string]> = {
    enabled: {
        type: 'boolean', default: true,
        description: nls.localize('boardside/clangd/enabled', 'Run clangd for C and C++. Turn it off if an extension does that for you.')
    },
    path: {
        type: 'string', default: 'clangd',
        description: nls.localize('boardside/clangd/path', 'The clangd program: a name on the PATH, or a path.')
    },
    arguments: {
        type: 'array', items: { type: 'string' }, default: ['--use-dirty-headers', '--header-insertion=never'],
        description: nls.localize('boardside/clangd/arguments', 'Arguments for clangd. Write a value as --name=value.')
    },
    compileCommands: {
        type: 'string', default: '',
        description: nls.localize('boardside/clangd/compileCommands',
            'The compile_commands.json to use, or its folder. When empty, those of all builds in the workspace are used.')
    }
};

export const CLANGD_SCHEMA: PreferenceSchema = {
    scope: PreferenceScope.Workspace,
    properties: Object.fromEntries(Object.entries(PROPERTIES).map(([name, property]) => [`${SETTINGS_SECTION}.${name}`, property]))
};

/** A value of the wrong type counts as the default. */
export function readSettings(preferences: PreferenceService): Settings {
    const shape = (value: unknown): string =>
        Array.isArray(value) && value.every(item => typeof item === 'string') ? 'strings' : typeof value;
    return Object.fromEntries(Object.entries(PROPERTIES).map(([name, { default: fallback }]) => {
        const value = preferences.get(`${SETTINGS_SECTION}.${name}`);
        return [name, value !== '' && shape(value) === shape(fallback) ? value : fallback];
    })) as Settings;
}
