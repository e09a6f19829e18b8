import { nls } from '@theia/core/lib/common/nls';
import { PreferenceSchema, PreferenceScope } from '@theia/core/lib/common/preferences';
import { ENCODINGS } from '../common/messages/port-values';
import { DEFAULT_SERVE_PORT } from '../common/trace-protocol';

export const SETTING_NAMES = ['elf', 'svdFile', 'clockHz', 'ports', 'servePort'] as const;
export const PORT_TYPES = ['console', 'binary', 'graph'] as const;

export const settingId = (name: string): string => `boardside.trace.${name}`;

export const TRACE_PREFERENCES: PreferenceSchema = {
    scope: PreferenceScope.Workspace,
    properties: {
        [settingId('elf')]: {
            type: 'string',
            description: nls.localize(
                'boardside/trace/elfSetting',
                "The firmware that makes the trace. By default, the workspace's ELF file if it has just one. A debug session uses its own."
            )
        },
        [settingId('svdFile')]: {
            type: 'string',
            description: nls.localize('boardside/trace/svdSetting', 'A CMSIS-SVD file, for the names of interrupts.')
        },
        [settingId('clockHz')]: {
            type: 'number',
            minimum: 0,
            description: nls.localize(
                'boardside/trace/clockSetting',
                'Ticks of the timestamps in a second. Without it, times are in ticks.'
            )
        },
        [settingId('ports')]: {
            type: 'array',
            description: nls.localize('boardside/trace/portsSetting', 'How each ITM port is shown. The Trace Messages view edits this.'),
            items: {
                type: 'object',
                required: ['port', 'type'],
                properties: {
                    port: { type: 'integer', minimum: 0, maximum: 31 },
                    type: { enum: [...PORT_TYPES] },
                    label: { type: 'string' },
                    format: { type: 'string' },
                    encoding: { enum: Object.keys(ENCODINGS) },
                    scale: { type: 'number' }
                }
            }
        },
        [settingId('servePort')]: {
            type: 'integer',
            scope: PreferenceScope.User,
            default: DEFAULT_SERVE_PORT,
            minimum: 0,
            maximum: 65534,
            description: nls.localize('boardside/trace/servePortSetting',
                'A live TPIU or OFLOW trace has its streams 1 and 2 served on this loopback port and the next. 0 serves none.')
        }
    }
};
