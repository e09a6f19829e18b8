import { dirname, join } from 'node:path';
import { stringify } from 'yaml';
import { DeviceError } from '../../common/device-error';
import { RecordedEvent } from '../../common/recording/recorded-event';
import { Frame } from '../../common/screen/frame';
import { PictureOptions, toPicture } from '../../common/screen/picture';
import { describePress } from '../../common/shell/dialect';
import { MAX_DRAFT_STEPS, Region, TEST_VERSION } from '../../common/ui-test/ui-test';
import { encodePng } from '../image/image-file';
import { Recorder } from '../recording/recorder';
import { replaceFile } from '../replace-file';
import { stemOf } from './test-file';

type DraftStep =
    { readonly kind: 'key' | 'shell'; readonly text: string } | { readonly kind: 'screen'; frame: Frame; masks: readonly Region[] };

/** A UI test that is being recorded from a board's keys and commands. */
export class TestDraft {
    private steps?: DraftStep[];

    /** `onChange` gets the steps in words, or nothing once it has ended. */
    constructor(recorder: Recorder, private readonly onChange: (steps?: string[]) => void) {
        recorder.on('event', event => this.steps && this.take(event));
    }

    start(): void {
        this.change(this.steps ?? []);
    }

    addScreen(frame: Frame, masks: readonly Region[]): void {
        this.add({ kind: 'screen', frame, masks });
    }

    undo(): void {
        this.change(this.steps?.slice(0, -1));
    }

    discard(): void {
        this.change(undefined);
    }

    /** The draft stays if this fails. */
    async save(path: string, options: PictureOptions): Promise<void> {
        const { layout = 'pages', rotation = 0, invert = false } = options;
        const line = (kind: string, text: string): string => `  - ${kind}: ${stringify(text, { lineWidth: 0 }).trimEnd()}`;
        const lines = [`version: ${TEST_VERSION}`, ...layout === 'pages' ? [] : [`layout: ${layout}`],
            ...rotation ? [`rotate: ${rotation}`] : [], ...invert ? ['invert: true'] : [], 'steps:'];
        const images = new Map<string, string>();
        for (const step of this.steps ?? []) {
            if (step.kind !== 'screen') {
                lines.push(line(step.kind, step.text));
                continue;
            }
            const picture = toPicture(step.frame, options);
            if (typeof picture === 'string') {
                throw new DeviceError('unsupported', picture);
            }
            const image = images.get(step.frame.hex) ?? `${stemOf(path)}-${images.size + 1}.png`;
            images.set(step.frame.hex, image);
            await replaceFile(join(dirname(path), image), encodePng(picture));
            lines.push(line('screen', image), ...step.masks.length > 0 ? ['    mask:'] : [],
                ...step.masks.map(({ x, y, width, height }) => `      - { x: ${x}, y: ${y}, width: ${width}, height: ${height} }`));
        }
        await replaceFile(path, `${lines.join('\n')}\n`);
        this.discard();
    }

    private take(event: RecordedEvent): void {
        if (event.type === 'key') {
            this.add({ kind: 'key', text: describePress(event) });
        } else if (event.type === 'command' && event.text.trim()) {
            this.add({ kind: 'shell', text: event.text.trim() });
        }
    }

    private add(step: DraftStep): void {
        this.change(this.steps && [...this.steps, step].slice(0, MAX_DRAFT_STEPS));
    }

    private change(steps?: DraftStep[]): void {
        this.steps = steps;
        this.onChange(steps?.map(step => step.kind === 'screen' ? step.kind : `${step.kind}: ${step.text}`));
    }
}
