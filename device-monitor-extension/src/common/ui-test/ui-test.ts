import { PictureOptions } from '../screen/picture';
import { KeyPress, describePress } from '../shell/dialect';

export const TEST_VERSION = 1;
export const TEST_SUFFIX = '.uitest.yaml';
export const DEFAULT_TIMEOUT_MS = 5000;
export const MAX_DRAFT_STEPS = 1000;
export const MAX_MASKS = 32;

export interface Region {
    readonly x: number;
    readonly y: number;
    readonly width: number;
    readonly height: number;
}

export type Action =
    | { readonly kind: 'key'; readonly press: KeyPress }
    | { readonly kind: 'shell' | 'log'; readonly text: string }
    | { readonly kind: 'screen'; readonly image: string; readonly masks: readonly Region[] };

export type Step = Action & { readonly line: number; readonly timeoutMs: number };

export interface UiTest {
    readonly name?: string;
    readonly picture: PictureOptions;
    readonly steps: readonly Step[];
}

export interface Mistake {
    readonly line: number;
    readonly message: string;
}

export const describeAction = (action: Action): string =>
    `${action.kind}: ${action.kind === 'key' ? describePress(action.press) : action.kind === 'screen' ? action.image : action.text}`;

/** By its name, or else by what it holds. */
export const isUiTest = (name: string, text: string): boolean =>
    /\.uitest\.ya?ml$/i.test(name) || /^\s*version\s*:/im.test(text) && /^steps\s*:\s*(#.*\s*)*-\s+(key|screen|shell|log)\s*:/im.test(text);
