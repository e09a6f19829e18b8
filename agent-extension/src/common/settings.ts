import { BUFFER_LAYOUTS, PictureOptions, ROTATIONS } from '@boardside/device-monitor-extension/lib/common/screen/picture';

export interface Settings {
    readonly maxSeconds: number;
    readonly maxManualSeconds: number;
    readonly requireManual: boolean;
    readonly allowChanges: boolean;
    readonly port: number;
}

export interface Setting {
    readonly name: string;
    readonly type: 'number' | 'integer' | 'boolean';
    readonly default: number | boolean;
    readonly minimum?: number;
    readonly maximum?: number;
    readonly description: string;
}

const SECONDS = { type: 'number', minimum: 1, maximum: 86_400 } as const;

export const SETTINGS: Record<keyof Settings, Setting> = {
    maxSeconds: {
        name: 'mcu-ai-debug.mcpRecordingMaxDuration', ...SECONDS, default: 30,
        description: 'The longest recording that an agent can start by itself, in seconds.'
    },
    maxManualSeconds: {
        name: 'mcu-ai-debug.mcpManualRecordingMaxDuration', ...SECONDS, default: 60,
        description: 'A manual recording stops by itself after this many seconds.'
    },
    requireManual: {
        name: 'mcu-ai-debug.mcpRequireManualRecording', type: 'boolean', default: false,
        description: 'An agent records only when the user presses Start.'
    },
    allowChanges: {
        name: 'boardside.mcp.allowChanges', type: 'boolean', default: true,
        description: 'Agents may use the tools that change the target. Once the user has turned it off, no workspace can turn it on.'
    },
    port: {
        name: 'boardside.mcp.port', type: 'integer', default: 51234, minimum: 0, maximum: 65_535,
        description: 'The loopback port for agents, from the next start. With 0, or if it is taken, a free one is used.'
    }
};

const SCREEN_SETTINGS = ['bufferLayout', 'rotation', 'invert'].map(name => `boardside.deviceMonitor.${name}`);

export const NAMES_OF_USED_SETTINGS = [...Object.values(SETTINGS).map(({ name }) => name), ...SCREEN_SETTINGS];

/** Values by their full names, as in a settings.json. */
export type SettingsLayer = Readonly<Record<string, unknown>>;

export interface ResolvedSettings extends Settings {
    readonly picture: PictureOptions;
}

function fits({ type, minimum = 0, maximum = 0 }: Setting, value: unknown): boolean {
    return type === 'boolean' ? typeof value === 'boolean'
        : typeof value === 'number' && value >= minimum && value <= maximum && (type === 'number' || Number.isInteger(value));
}

/** The last layer with a valid value wins, but any layer can forbid changes. */
export function resolveSettings(layers: readonly SettingsLayer[]): ResolvedSettings {
    const valuesOf = (name: string): unknown[] => layers.map(layer => layer[name]).filter(value => value !== undefined);
    const values = Object.entries(SETTINGS).map(([key, setting]) =>
        [key, valuesOf(setting.name).findLast(value => fits(setting, value)) ?? setting.default]);
    const [layout, rotation, invert] = SCREEN_SETTINGS.map(name => valuesOf(name).at(-1));
    return {
        ...Object.fromEntries(values) as Settings,
        allowChanges: valuesOf(SETTINGS.allowChanges.name).every(value => value === true),
        picture: {
            layout: BUFFER_LAYOUTS.find(known => known === layout),
            rotation: ROTATIONS.find(known => known === rotation),
            invert: invert === true
        }
    };
}
