import { MAX_SIDE } from '../../common/screen/frame-header';
import { BUFFER_LAYOUTS, ROTATIONS } from '../../common/screen/picture';
import { KEYS_HINT, parsePress } from '../../common/shell/dialect';
import { longCommandWarning } from '../../common/shell/shell-command';
import { FILE_KEYS, STEP_KINDS, STEP_OPTIONS } from '../../common/ui-test/test-keys';
import { Action, DEFAULT_TIMEOUT_MS, MAX_MASKS, Mistake, Region, Step, TEST_VERSION, UiTest } from '../../common/ui-test/ui-test';
import { Field, YamlReader } from './yaml-reader';

export const MAX_TEST_BYTES = 2 ** 18;

const MAX_TIMEOUT_MS = 3_600_000;
const MAX_MISTAKES = 20;

const keysOf = <Key extends string>(table: Record<Key, unknown>): Key[] => Object.keys(table) as Key[];

/** There is a test unless there are mistakes. */
export function parseTest(text: string): { test?: UiTest; mistakes: Mistake[] } {
    if (text.length > MAX_TEST_BYTES) {
        return { mistakes: [{ line: 1, message: `A test has at most ${MAX_TEST_BYTES / 1024} KB. Split it into several files.` }] };
    }
    const yaml = new YamlReader(text);
    const test = yaml.root && readTest(yaml, yaml.root);
    const mistakes = yaml.mistakes.sort((a, b) => a.line - b.line).slice(0, MAX_MISTAKES);
    return { test: mistakes.length > 0 ? undefined : test, mistakes };
}

function readTest(yaml: YamlReader, root: Field): UiTest | undefined {
    const fields = yaml.map(root, keysOf(FILE_KEYS));
    if (!fields) {
        return undefined;
    }
    const version = fields.version
        ? yaml.integer(fields.version, 1, 2 ** 31)
        : yaml.refuse(root, `Add "version: ${TEST_VERSION}" at the top.`);
    if (version && version > TEST_VERSION) {
        // Whatever else seems wrong may be right in that version.
        yaml.mistakes.length = 0;
        return yaml.refuse(
            fields.version!,
            `This test is of version ${version}, from a newer Boardside. This one reads version ${TEST_VERSION}. Update it to run the test.`
        );
    }
    const defaults = {
        timeoutMs: yaml.integer(fields['timeout-ms'], 1, MAX_TIMEOUT_MS) ?? DEFAULT_TIMEOUT_MS,
        masks: readMasks(yaml, fields.mask)
    };
    const steps = yaml.list(fields.steps, 'A step');
    if (steps.length === 0) {
        yaml.refuse(fields.steps ?? root, 'The test has no steps. Add "steps:", and under it lines such as "- key: down".');
    }
    return {
        name: fields.name && yaml.text(fields.name),
        picture: {
            layout: yaml.choice(fields.layout, BUFFER_LAYOUTS),
            rotation: yaml.choice(fields.rotate, ROTATIONS),
            invert: yaml.choice(fields.invert, [true, false])
        },
        steps: steps.flatMap(step => yaml.mistakes.length < MAX_MISTAKES && readStep(yaml, step, defaults) || [])
    };
}

function readStep(yaml: YamlReader, step: Field, defaults: { timeoutMs: number; masks: Region[] }): Step | undefined {
    const mistakesBefore = yaml.mistakes.length;
    const fields = yaml.map(step, [...keysOf(STEP_KINDS), ...keysOf(STEP_OPTIONS)]) ?? {};
    const [kind, ...others] = keysOf(STEP_KINDS).filter(name => fields[name]);
    if (!kind || others.length > 0) {
        return yaml.mistakes.length > mistakesBefore ? undefined
            : yaml.refuse(step, `A step has exactly one of: ${keysOf(STEP_KINDS).join(', ')}. Start each with "- ".`);
    }
    if (fields.mask && kind !== 'screen') {
        yaml.refuse(fields.mask, 'Only a "screen" step can have a mask.');
    }
    const action = readAction(yaml, kind, fields[kind]!, [...defaults.masks, ...readMasks(yaml, fields.mask)]);
    return action && { ...action, line: step.line, timeoutMs: yaml.integer(fields['timeout-ms'], 1, MAX_TIMEOUT_MS) ?? defaults.timeoutMs };
}

function readAction(yaml: YamlReader, kind: Action['kind'], field: Field, masks: Region[]): Action | undefined {
    const text = yaml.text(field);
    if (text === undefined) {
        return undefined;
    }
    if (kind === 'key') {
        const press = parsePress(text);
        return press ? { kind, press } : yaml.refuse(field, `${JSON.stringify(text.slice(0, 40))} is not a key. ${KEYS_HINT}`);
    }
    if (kind === 'screen') {
        return /\.png$/i.test(text)
            ? { kind, masks, image: text.replaceAll('\\', '/') }
            : yaml.refuse(field, 'A screen is a file that ends in .png.');
    }
    const tooLong = kind === 'shell' && longCommandWarning(text);
    return tooLong ? yaml.refuse(field, `${tooLong} Shorten it.`) : { kind, text };
}

function readMasks(yaml: YamlReader, field?: Field): Region[] {
    const masks = yaml.list(field, 'A mask');
    return masks.length > MAX_MASKS ? yaml.refuse(field!, `Use at most ${MAX_MASKS} masks.`) ?? [] : masks.flatMap(mask => {
        const sides = yaml.map(mask, ['x', 'y', 'width', 'height']);
        const { x, y, width, height } = sides ?? {};
        if (sides && !(x && y && width && height)) {
            yaml.refuse(mask, 'A mask has x, y, width and height, in pixels from the top left.');
        }
        const pixels = (side: Field | undefined, least: number): number => yaml.integer(side, least, MAX_SIDE) ?? 0;
        return { x: pixels(x, 0), y: pixels(y, 0), width: pixels(width, 1), height: pixels(height, 1) };
    });
}
