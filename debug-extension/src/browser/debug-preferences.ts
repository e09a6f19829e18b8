import { nls } from '@theia/core/lib/common/nls';
import { PreferenceContribution, PreferenceSchema, PreferenceScope } from '@theia/core/lib/common/preferences';
import { interfaces } from '@theia/core/shared/inversify';
import { GDB_SETTINGS, GdbSettings } from '../common/launch/launch';

export const HEX_SETTING = 'boardside.debug.hex';

const DESCRIPTIONS: Record<keyof GdbSettings, string> = {
    gdbPath: nls.localize('boardside/debug/gdbPath', 'The GDB to use, unless launch.json names one.'),
    armToolchainPath: nls.localize('boardside/debug/toolchainPath', 'The folder that holds GDB, unless launch.json names one.'),
    armToolchainPrefix: nls.localize(
        'boardside/debug/toolchainPrefix',
        'What comes before "-gdb" in its name. The default is arm-none-eabi.'
    )
};

const PLATFORMS = { '': '', '.linux': 'Linux', '.osx': 'macOS', '.windows': 'Windows' };

const properties: PreferenceSchema['properties'] = {
    [HEX_SETTING]: {
        type: 'boolean',
        default: false,
        description: nls.localize('boardside/debug/hex', 'Show the numbers of variables in hex.')
    },
    ...Object.fromEntries(
        GDB_SETTINGS.flatMap(name =>
            Object.entries(PLATFORMS).map(([suffix, platform]) => [
                `bmp-debug.${name}${suffix}`,
                {
                    type: ['string', 'null'],
                    description: platform
                        ? nls.localize('boardside/debug/onPlatform', 'On {0} alone: {1}', platform, DESCRIPTIONS[name])
                        : DESCRIPTIONS[name]
                }
            ])
        )
    )
};

export function bindPreferences(bind: interfaces.Bind): void {
    bind(PreferenceContribution).toConstantValue({ schema: { scope: PreferenceScope.Folder, properties } });
}
