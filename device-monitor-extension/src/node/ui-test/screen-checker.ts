import { mkdir } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { Picture, PictureOptions, toPicture } from '../../common/screen/picture';
import { Comparison, Shade, atSizeOf, compare } from '../../common/ui-test/compare';
import { Region } from '../../common/ui-test/ui-test';
import { encodePng } from '../image/image-file';
import { readPng } from '../image/read-png';
import { replaceFile } from '../replace-file';
import { cannot } from '../system-errors';
import { DeviceWatch } from './device-watch';
import { whyNoAnswer } from './input-steps';
import { StepFailure } from './step-failure';

/** A new image is taken once the screen has stood still for this long. */
const SETTLED_MS = 1200;

interface ScreenStep {
    readonly image: string;
    readonly masks: readonly Region[];
    readonly timeoutMs: number;
}

/** The `screen` steps of one test. */
export class ScreenChecker {
    readonly notes: string[] = [];

    /** `settled` is given for an update. It has the images that have matched or been written, which must not change again. */
    constructor(
        private readonly watch: DeviceWatch,
        private readonly folder: string,
        private readonly options: PictureOptions,
        private readonly settled?: Set<string>
    ) { }

    /** Of the last frame, if it can be drawn. */
    get screen(): Picture | undefined {
        const picture = this.watch.frame && toPicture(this.watch.frame, this.options);
        return typeof picture === 'string' ? undefined : picture;
    }

    async check(step: ScreenStep): Promise<void> {
        const path = resolve(this.folder, step.image);
        const mayWrite = this.settled?.has(path) === false;
        const image = await readPng(path).catch(error =>
            error.code === 'ENOENT' ? undefined : Promise.reject(cannot(`read ${path}`, error))
        );
        if (image) {
            await this.match(step, image).catch(async failure =>
                mayWrite && failure instanceof StepFailure && failure.pictures.difference
                    ? this.write(step, path)
                    : Promise.reject(failure)
            );
        } else if (mayWrite) {
            await this.settle(step);
            await this.write(step, path);
        } else {
            await this.watchUntil(() => true, step.timeoutMs);
            throw new StepFailure(`There is no ${step.image}. An update of the test (--update) writes it.`);
        }
        this.settled?.add(path);
    }

    private async match({ masks, timeoutMs }: ScreenStep, image: Picture): Promise<void> {
        let last!: Comparison & { expected: Picture; actual: Picture };
        const matches = await this.watchUntil(actual => {
            const expected = atSizeOf(actual, image);
            last = { expected, actual, ...compare(expected, actual, masks) };
            return !last.mismatch;
        }, timeoutMs);
        if (!matches) {
            throw new StepFailure(`The screen did not match within ${timeoutMs} ms. ${last.mismatch}`, last);
        }
        if (last.difference.pixels.every(shade => shade === Shade.masked)) {
            throw new Error('The masks cover the whole screen, so this step could never fail. Make them smaller.');
        }
    }

    private async settle({ image, masks, timeoutMs }: ScreenStep): Promise<void> {
        let still: { picture: Picture; since: number } | undefined;
        let moved: string | undefined;
        const hasSettled = await this.watchUntil(picture => {
            const mismatch = still && compare(still.picture, picture, masks).mismatch;
            moved = mismatch ?? moved;
            still = still && !mismatch ? still : { picture, since: performance.now() };
            return performance.now() - still.since >= SETTLED_MS;
        }, timeoutMs);
        if (!hasSettled && moved) {
            this.notes.push(`The screen of ${image} keeps changing, so it needs a mask. ${moved}`);
        }
    }

    private async write({ image }: ScreenStep, path: string): Promise<void> {
        await mkdir(dirname(path), { recursive: true }).catch(() => undefined);
        await replaceFile(path, encodePng(this.screen!));
        this.notes.push(`Wrote ${image}.`);
    }

    /** Looks at each frame that comes from now on. Throws if none does. */
    private async watchUntil(holds: (picture: Picture) => boolean, ms: number): Promise<boolean> {
        const { watch } = this;
        const countBefore = watch.frameCount;
        let [seen, held] = [countBefore, false];
        const look = (): boolean => {
            const { ability, problem } = watch.board.state.session ?? {};
            if (!watch.board.frameSource && (ability === 'shell' || ability === 'plain')) {
                throw new Error(problem?.message ?? 'There is no screen in plain mode. Turn it off in the line settings.');
            }
            if (!held && seen < watch.frameCount) {
                seen = watch.frameCount;
                const picture = toPicture(watch.frame!, this.options);
                if (typeof picture === 'string') {
                    throw new Error(`${picture} Set "layout" in the test.`);
                }
                held = holds(picture);
            }
            return held;
        };
        watch.poll(true);
        const matches = await watch.until(look, ms).finally(() => watch.poll(false));
        if (seen === countBefore) {
            throw new StepFailure(`No screen came within ${ms} ms. ${whyNoAnswer(watch) || 'Raise "timeout-ms" if the line is slow.'}`);
        }
        return matches;
    }
}
