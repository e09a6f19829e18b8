import { BUFFER_LAYOUTS, ROTATIONS } from '../screen/picture';
import { KEYS } from '../shell/dialect';
import { DEFAULT_TIMEOUT_MS, TEST_VERSION } from './ui-test';

export interface KeyInfo {
    readonly description: string;
    /** Those that the editor offers. */
    readonly values?: readonly string[];
}

const MASK: KeyInfo = {
    description: 'Regions of the screen that may differ, such as a clock.',
    values: ['[{ x: 0, y: 0, width: 32, height: 8 }]']
};

export const FILE_KEYS = {
    'version': { description: 'Of the format.', values: [String(TEST_VERSION)] },
    'name': { description: 'What reports call the test. By default, the file\'s name.' },
    'timeout-ms': { description: 'How long each step may wait.', values: [String(DEFAULT_TIMEOUT_MS)] },
    'mask': MASK,
    'layout': { description: 'How the display keeps its pixels.', values: BUFFER_LAYOUTS },
    'rotate': { description: 'Turns the picture clockwise, before it is compared.', values: ROTATIONS.map(String) },
    'invert': { description: 'Swaps lit and dark pixels, before they are compared.', values: ['true', 'false'] },
    'steps': { description: 'What to do and to check, in order.' }
} satisfies Record<string, KeyInfo>;

export const STEP_KINDS = {
    key: { description: 'Presses a key.', values: KEYS.flatMap(key => [key, `${key}:long`]) },
    screen: { description: 'Waits until the screen matches a PNG image beside this file. An update writes it.' },
    shell: { description: 'Runs a command in the device\'s shell, and waits for its prompt.' },
    log: { description: 'Waits for a line of the log, or of a reply, that holds this text.' }
} satisfies Record<string, KeyInfo>;

export const STEP_OPTIONS = {
    'timeout-ms': { description: 'How long this step may wait.', values: FILE_KEYS['timeout-ms'].values },
    'mask': MASK
} satisfies Record<string, KeyInfo>;
