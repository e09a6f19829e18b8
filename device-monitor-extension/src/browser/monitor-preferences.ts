import { nls } from '@theia/core/lib/common/nls';
import { PreferenceContribution, PreferenceSchema, PreferenceScope, PreferenceService } from '@theia/core/lib/common/preferences';
import { Event } from '@theia/core/lib/common/event';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { DEFAULT_BAUD_RATE, DeviceProfile, PROFILE_CHOICES } from '../common/line-settings';
import { OLED_COLORS, OledColor } from '../common/screen/oled-colors';
import { BUFFER_LAYOUTS, BufferLayout, ROTATIONS, Rotation } from '../common/screen/picture';
import { DEFAULT_POLL_INTERVAL_MS } from '../common/session-status';

export const SETTINGS_SECTION = 'boardside.deviceMonitor';

export interface SavedCommand {
    readonly label?: string;
    readonly command?: string;
    readonly hex?: string;
}

export interface Settings {
    baudRate: number;
    pollIntervalMs: number;
    color: OledColor;
    invert: boolean;
    rotation: Rotation;
    bufferLayout: BufferLayout;
    imageScale: number;
    dumpCommand: string;
    keyCommand: string;
    autoReconnect: boolean;
    elf: string;
    devices: Record<string, Partial<DeviceProfile>>;
    savedCommands: SavedCommand[];
}

type Property = PreferenceSchema['properties'][string];

const PROPERTIES: Record<keyof Settings, Property> = {
    baudRate: {
        type: 'integer', minimum: 1, default: DEFAULT_BAUD_RATE,
        description: nls.localize('boardside/settings/baudRate', 'The baud rate of a device that has none of its own.')
    },
    pollIntervalMs: {
        type: 'integer', minimum: 0, default: DEFAULT_POLL_INTERVAL_MS,
        description: nls.localize('boardside/settings/pollIntervalMs',
            'How often the screen is fetched, in milliseconds. 0 is as fast as the line allows.')
    },
    color: {
        type: 'string', enum: OLED_COLORS, default: 'white',
        description: nls.localize('boardside/settings/color', 'The colour of lit pixels.')
    },
    invert: {
        type: 'boolean', default: false,
        description: nls.localize('boardside/settings/invert', 'Swap lit and dark pixels.')
    },
    rotation: {
        type: 'integer', enum: [...ROTATIONS], default: 0,
        description: nls.localize('boardside/settings/rotation', 'How far the picture is turned clockwise, in degrees.')
    },
    bufferLayout: {
        type: 'string', enum: [...BUFFER_LAYOUTS], default: 'pages',
        enumDescriptions: [
            nls.localize('boardside/settings/pages', 'Each byte is a column of 8 pixels, as on the SSD1306 and SH1106.'),
            nls.localize('boardside/settings/rows', 'Each byte is a row of 8 pixels, as on the ST7920.')
        ],
        description: nls.localize('boardside/settings/bufferLayout', 'How the display keeps its pixels. Change it if they look scrambled.')
    },
    imageScale: {
        type: 'integer', minimum: 1, maximum: 16, default: 4,
        description: nls.localize('boardside/settings/imageScale', 'How many times a saved or copied screen is enlarged.')
    },
    dumpCommand: {
        type: 'string', default: '',
        description: nls.localize('boardside/settings/dumpCommand',
            'The shell command that prints the screen. When empty, "u8g2 dump" and "zui dump" are tried.')
    },
    keyCommand: {
        type: 'string', default: '',
        description: nls.localize('boardside/settings/keyCommand',
            'The shell command that presses a key, without the key. When empty, it is "desktop key" or "zui key".')
    },
    autoReconnect: {
        type: 'boolean', default: true,
        description: nls.localize('boardside/settings/autoReconnect', 'Connect again when a device that was reset or unplugged is back.')
    },
    elf: {
        type: 'string', default: '',
        description: nls.localize('boardside/settings/elf', 'The ELF file that explains crashes. When empty, the newest in a build folder.')
    },
    devices: {
        type: 'object', default: {}, scope: PreferenceScope.User,
        additionalProperties: {
            type: 'object',
            properties: {
                baudRate: { type: 'integer', minimum: 1 },
                ...Object.fromEntries(Object.entries(PROFILE_CHOICES).map(([name, choices]) => [name, { enum: [...choices] }]))
            }
        },
        description: nls.localize('boardside/settings/devices', 'The line settings of each device, by its USB identity or its path.')
    },
    savedCommands: {
        type: 'array', default: [],
        items: { type: 'object', properties: { label: { type: 'string' }, command: { type: 'string' }, hex: { type: 'string' } } },
        description: nls.localize('boardside/settings/savedCommands', 'Buttons in the view. Each sends a "command", or the bytes in "hex".')
    }
};

/** The Device Monitor's settings. A value that its schema forbids counts as the default. */
@injectable()
export class MonitorPreferences {
    @inject(PreferenceService) private readonly preferences!: PreferenceService;

    get ready(): Promise<void> {
        return this.preferences.ready;
    }

    get onDidChange(): Event<unknown> {
        return Event.filter(this.preferences.onPreferenceChanged, change => change.preferenceName.startsWith(SETTINGS_SECTION));
    }

    get<K extends keyof Settings>(name: K): Settings[K] {
        return this.validated(name, this.preferences.get(`${SETTINGS_SECTION}.${name}`));
    }

    /** Leaves out what the workspace says. */
    getFromUser<K extends keyof Settings>(name: K): Settings[K] {
        return this.validated(name, this.preferences.inspect(`${SETTINGS_SECTION}.${name}`)?.globalValue);
    }

    set<K extends keyof Settings>(name: K, value: Settings[K]): Promise<void> {
        return this.preferences.updateValue(`${SETTINGS_SECTION}.${name}`, value);
    }

    setIn<K extends keyof Settings>(scope: 'User' | 'Workspace', name: K, value: Settings[K]): Promise<void> {
        return this.preferences.set(`${SETTINGS_SECTION}.${name}`, value, PreferenceScope[scope]);
    }

    private validated<K extends keyof Settings>(name: K, value: unknown): Settings[K] {
        const { default: fallback, enum: choices, minimum = -Infinity, maximum = Infinity } = PROPERTIES[name];
        const inRange = typeof value !== 'number' || (Number.isInteger(value) && value >= minimum && value <= maximum);
        const sameType = typeof value === typeof fallback && value !== null && Array.isArray(value) === Array.isArray(fallback);
        const valid = sameType && inRange && (!choices || choices.includes(value as string));
        return (valid ? value : fallback) as Settings[K];
    }
}

export function bindPreferences(bind: interfaces.Bind): void {
    const properties = Object.fromEntries(Object.entries(PROPERTIES).map(([name, property]) => [`${SETTINGS_SECTION}.${name}`, property]));
    bind(PreferenceContribution).toConstantValue({ schema: { scope: PreferenceScope.Workspace, properties } });
    bind(MonitorPreferences).toSelf().inSingletonScope();
}
