import { checkSwoConfig } from '../trace/swo-config';
import { Attributes, checkAttributes, isObject } from './check-attributes';
import { CONFIGURATION_TYPES } from './configuration-types';
import { DEBUG_TYPES, Launch, Platform, SERVER_TYPES, isDebugType } from './launch';
import { LAUNCH_ATTRIBUTES } from './launch-attributes';

/** These speak to the editor. */
const EDITOR_ATTRIBUTE = new RegExp('^(__.*|name|type|request|noDebug|preLaunchTask|postDebugTask|presentation|internalConsoleOptions|' +
    'openDebug|debugServer|serverReadyAction|suppress\\w+|linux|osx|windows)$');

export interface Reading {
    readonly launch: Launch;
    /** One for each attribute that has no effect. */
    readonly warnings: string[];
}

/** Maps an entry of `launch.json`, with its variables filled in, onto the one configuration that the debugger knows. */
export function readConfiguration(entry: Attributes, platform: Platform): Reading {
    const forPlatform = entry[platform];
    const given: Attributes = { ...entry, ...isObject(forPlatform) && forPlatform };
    const type = String(given.type ?? 'boardside').trim().toLowerCase();
    if (!isDebugType(type)) {
        throw new Error(`Boardside does not run configurations of type "${type}". Use one of ${DEBUG_TYPES.join(', ')}.`);
    }
    const request = String(given.request ?? 'launch').trim().toLowerCase();
    if (request !== 'launch' && request !== 'attach') {
        throw new Error(`"request" must be launch or attach, not "${request}". Mend it in launch.json.`);
    }
    const { attributes, toLaunch } = CONFIGURATION_TYPES[type];
    const unknown: string[] = [];
    const own = Object.entries(given).filter(([name]) => !EDITOR_ATTRIBUTE.test(name));
    if (/^(stlink|stutil|pe)$/i.test(String(given.servertype))) {
        throw new Error(
            `Boardside does not start ${given.servertype}. Use "servertype": "openocd", or start it yourself and use "external".`
        );
    }
    const checked = checkAttributes(Object.fromEntries(own), attributes, unknown);
    const launch = { cwd: '.', silenceTimeout: LAUNCH_ATTRIBUTES.silenceTimeout.default, ...toLaunch({ ...checked, request }) } as Launch;
    if (!launch.executable) {
        throw new Error(`"${type === 'gdbtarget' ? 'program' : 'executable'}" is missing. Give the path of the firmware's ELF file.`);
    }
    if (!launch.servertype) {
        throw new Error(`"servertype" is missing. Give one of ${SERVER_TYPES.join(', ')}.`);
    }
    if (!(launch.silenceTimeout > 0 && launch.silenceTimeout <= 3600)) {
        throw new Error('"silenceTimeout" must be more than 0 and at most 3600 seconds. Mend it in launch.json.');
    }
    const images = launch.cores?.flatMap(core => core.executable ?? []) ?? [];
    const loadFiles = launch.loadFiles ?? (images.length > 0 ? [launch.executable, ...images] : undefined);
    const unused = Object.keys(checked).filter(name => attributes[name].servers?.includes(launch.servertype) === false);
    const swoConfig = launch.swoConfig?.enabled ? launch.swoConfig : undefined;
    const warnings = [
        ...[...new Set(unknown)].map(name => `"${name}" is ignored: Boardside has no use for it.`),
        ...unused.map(name => `"${name}" is ignored: it has no effect on the server type ${launch.servertype}.`),
        ...swoConfig ? checkSwoConfig(swoConfig) : []
    ];
    return { launch: { ...launch, loadFiles, swoConfig }, warnings };
}
