import { FILE_KEYS, KeyInfo, STEP_KINDS, STEP_OPTIONS } from './test-keys';

export interface Completion {
    readonly label: string;
    readonly text: string;
    readonly description?: string;
    /** How many characters before the cursor it replaces. */
    readonly replaces: number;
}

/** For the part of a line before the cursor. `images` are the PNG files near the test. */
export function completionsAfter(before: string, images: readonly string[]): Completion[] {
    const [matched, indent, dash, word, value] = /^(\s*)(-\s+)?([\w-]*)(?::\s+(\S*))?$/.exec(before) ?? [];
    if (matched === undefined) {
        return [];
    }
    const keys: Record<string, KeyInfo | undefined> = dash ? STEP_KINDS : indent ? STEP_OPTIONS : FILE_KEYS;
    if (value !== undefined) {
        return (word === 'screen' ? images : keys[word]?.values ?? []).map(text => ({ label: text, text, replaces: value.length }));
    }
    const offer = (some: typeof keys, prefix = ''): Completion[] =>
        Object.entries(some).map(([name, info]) => ({
            label: prefix + name,
            text: name === 'steps' ? 'steps:\n  - ' : `${prefix}${name}: `,
            description: info!.description,
            replaces: word.length
        }));
    return [...indent && !dash ? offer(STEP_KINDS, '- ') : [], ...offer(keys)];
}
