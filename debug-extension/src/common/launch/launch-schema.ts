import { IJSONSchema, IJSONSchemaSnippet } from '@theia/core/lib/common/json-schema';
import { CONFIGURATION_TYPES } from './configuration-types';
import { DebugType } from './launch';

const EDITOR_ATTRIBUTES: Record<string, IJSONSchema> = {
    name: { type: 'string', description: 'What the list of configurations shows.' },
    request: { enum: ['launch', 'attach'], description: '"launch" programs and resets the target. "attach" leaves it as it is.' },
    preLaunchTask: { type: ['string', 'object'], description: 'The task to run first, such as a build. A restart runs it again.' },
    postDebugTask: { type: ['string', 'object'], description: 'The task to run when the session has ended.' },
    presentation: { type: 'object' },
    ...Object.fromEntries(['linux', 'osx', 'windows'].map(name => [name, { type: 'object', description: `Attributes for ${name} alone.` }]))
};

export function schemaOf(type: DebugType): IJSONSchema {
    return {
        type: 'object',
        required: ['name', 'type', 'request', ...type === 'gdbtarget' ? [] : ['executable']],
        properties: {
            type: { enum: [type] },
            ...EDITOR_ATTRIBUTES,
            ...(CONFIGURATION_TYPES[type].attributes as Record<string, IJSONSchema>)
        },
        // The other types have more attributes than we know.
        additionalProperties: type !== 'boardside'
    };
}

const SNIPPETS: Record<string, object> = {
    'Black Magic Probe': { servertype: 'bmp' },
    'Black Magic Probe, attach': { request: 'attach', servertype: 'bmp' },
    'Wi-Fi probe': { servertype: 'bmp', port: '${2:192.168.4.1}:2022' },
    'QEMU': { servertype: 'qemu', machine: '${2:mps2-an385}', monitor: 'uart' },
    'OpenOCD': { servertype: 'openocd', configFiles: ['${2:interface/stlink.cfg}', '${3:target/stm32f4x.cfg}'] },
    'pyOCD': { servertype: 'pyocd', targetId: '${2:nrf52840}' },
    'J-Link': { servertype: 'jlink', device: '${2:nRF52840_xxAA}' },
    'Running GDB server': { servertype: 'external', gdbTarget: '${2:localhost:3333}' }
};

export const LAUNCH_SNIPPETS: IJSONSchemaSnippet[] = Object.entries(SNIPPETS).map(([name, attributes]) => ({
    label: `Boardside: ${name}`,
    body: { name, type: 'boardside', request: 'launch', executable: '${1:build/zephyr/zephyr.elf}', ...attributes }
}));
