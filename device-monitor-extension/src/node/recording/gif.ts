import { setImmediate } from 'node:timers/promises';
import { GifWriter } from 'omggif';
import { DeviceError } from '../../common/device-error';
import { GifOptions } from '../../common/recording/recorder-protocol';
import { Frame } from '../../common/screen/frame';
import { colorize } from '../../common/screen/oled-colors';
import { Picture, drawPicture, enlarge, toPicture } from '../../common/screen/picture';
import { replaceFile } from '../replace-file';
import { BlockList } from './block-list';
import { Timeline } from './timeline';

/** In hundredths of a second. Browsers stretch a shorter delay to 10, and the format has no longer one. */
const DELAYS = { least: 2, most: 0xffff };
const MAX_SIDE = 2048;

/** `onProgress` gets a fraction, and throws to cancel. */
export async function exportGif(list: BlockList, options: GifOptions, path: string, onProgress: (fraction: number) => void): Promise<void> {
    const fixed = { blocks: list.blocks };
    const change: Timeline['change'] = (...args) => new Timeline(fixed).change(...args);
    const { start = 0, end = 0 } = new Timeline(fixed).extent ?? {};
    const [wanted, to] = [Math.max(options.from ?? start, start), Math.min(options.to ?? end, end)];
    const first = change(wanted, -1, true) ?? change(wanted, 1);
    if (!first || first.time > to || wanted > to) {
        throw new DeviceError('missing', 'That range has no picture of the screen. Pick another, or record with the screen on.');
    }
    const from = Math.max(wanted, first.time);
    const hundredths = (time: number): number => Math.round((time - from) / 10);

    async function* parts(): AsyncGenerator<Uint8Array> {
        const encoder = new GifEncoder(first!.frame, options);
        let shownUntil = 0;
        for (let current: typeof first = first; current;) {
            const later: typeof first = change(current.time, 1);
            const next: typeof first = later && later.time <= to ? change(later.time, -1, true) : undefined;
            // Counting from the start keeps the roundings from adding up.
            const until = next ? hundredths(next.time) : Math.max(hundredths(to), shownUntil + DELAYS.least);
            while (until - shownUntil >= DELAYS.least) {
                const delay = Math.min(until - shownUntil, DELAYS.most);
                shownUntil += delay;
                yield encoder.add(current.frame, delay);
            }
            onProgress(shownUntil / (hundredths(to) || Infinity));
            current = await setImmediate(next);
        }
        yield encoder.end();
    }
    await replaceFile(path, parts());
}

class GifEncoder {
    private readonly size: Picture;
    private readonly scale: number;
    /** Of each pixel when it is lit. */
    private readonly colorIndexes: Uint8Array;
    private readonly buffer: Buffer;
    private readonly writer: GifWriter;

    /** Later frames of another size are cut or padded to the first's. */
    constructor(first: Frame, private readonly options: GifOptions) {
        const { width, height } = this.size = this.pictureOf(first);
        const lit = Buffer.from(colorize(drawPicture(width, height, () => 1), options.color, options.rotation ?? 0).buffer);
        const colors = Array.from({ length: width * height }, (_, at) => lit.readUIntBE(4 * at, 3));
        const palette = [0, ...new Set(colors), 0, 0].slice(0, 4);
        this.colorIndexes = Uint8Array.from(colors, color => palette.indexOf(color));
        this.scale = Math.max(1, Math.min(options.scale, Math.floor(MAX_SIDE / Math.max(width, height))));
        this.buffer = Buffer.alloc(2 * width * height * this.scale ** 2 + 1024);
        this.writer = new GifWriter(this.buffer, width * this.scale, height * this.scale, { palette, loop: 0 });
    }

    add(frame: Frame, delay: number): Uint8Array {
        const { size, colorIndexes } = this;
        const { width, height, pixels } = this.pictureOf(frame);
        const indexed = enlarge(drawPicture(size.width, size.height,
            (x, y) => x < width && y < height ? pixels[y * width + x] * colorIndexes[y * size.width + x] : 0), this.scale);
        return this.take(this.writer.addFrame(0, 0, indexed.width, indexed.height, indexed.pixels as unknown as number[], { delay }));
    }

    end(): Uint8Array {
        return this.take(this.writer.end());
    }

    private pictureOf(frame: Frame): Picture {
        const picture = toPicture(frame, this.options);
        if (typeof picture === 'string') {
            throw new DeviceError('unsupported', picture);
        }
        return picture;
    }

    private take(length: number): Uint8Array {
        this.writer.setOutputBufferPosition(0);
        return Buffer.from(this.buffer.subarray(0, length));
    }
}
