import { readFile, stat } from 'node:fs/promises';
import { decode, hasPngSignature } from 'fast-png';
import { Picture, drawPicture } from '../../common/screen/picture';

const MAX_BYTES = 2 ** 24;
const MAX_PIXELS = 2 ** 24;
const [DEPTH_AT, INTERLACE_AT] = [24, 28];

/** Bright pixels are lit, in any PNG that fast-png reads rightly. An error completes "Cannot read FILE: ". */
export async function readPng(path: string): Promise<Picture> {
    const { size } = await stat(path);
    const bytes = size > 0 && size <= MAX_BYTES ? await readFile(path) : Buffer.alloc(0);
    if (size > MAX_BYTES || hasPngSignature(bytes) && bytes.length >= 24 && bytes.readUInt32BE(16) * bytes.readUInt32BE(20) > MAX_PIXELS) {
        throw new Error('it is too large for a screen. Delete it, and update the test');
    }
    if (hasPngSignature(bytes) && bytes[INTERLACE_AT] === 1 && bytes[DEPTH_AT] < 8) {
        throw new Error('it is interlaced and has under 8 bits a pixel. Save it without interlacing');
    }
    try {
        return toLitPixels(decode(bytes));
    } catch {
        throw new Error('it is not a PNG image, or is damaged. Restore it, or delete it and update the test');
    }
}

function toLitPixels({ width, height, depth, channels, data, palette }: ReturnType<typeof decode>): Picture {
    const most = palette ? 255 : 2 ** depth - 1;
    const sampleAt = (x: number, y: number, channel: number): number => depth >= 8 ? data[(y * width + x) * channels + channel]
        : data[y * Math.ceil(width * depth / 8) + (x * depth >> 3)] >> 8 - depth - (x * depth & 7) & 2 ** depth - 1;
    return drawPicture(width, height, (x, y) => {
        const samples = palette?.[sampleAt(x, y, 0)] ?? Array.from({ length: channels }, (_, channel) => sampleAt(x, y, channel));
        const alpha = samples.length % 2 === 0 ? samples.at(-1)! : most;
        return Number(Math.max(...samples.slice(0, samples.length > 2 ? 3 : 1)) > most / 2 && alpha > most / 2);
    });
}
