import { Picture, drawPicture } from '../screen/picture';
import { Region } from './ui-test';

/** The pixels of a difference. */
export const Shade = { dark: 0, lit: 1, missing: 2, extra: 3, masked: 4 } as const;

export interface Comparison {
    /** What differs, in words. Missing where they match. */
    readonly mismatch?: string;
    readonly difference: Picture;
}

const covers = ({ x, y, width, height }: Region, atX: number, atY: number): boolean =>
    atX >= x && atX < x + width && atY >= y && atY < y + height;

/** An image may be the screen enlarged by a whole number, as a saved screenshot is. */
export function atSizeOf(screen: Picture, image: Picture): Picture {
    const scale = image.width / screen.width;
    return !Number.isInteger(scale) || image.height !== scale * screen.height
        ? image
        : drawPicture(
              screen.width,
              screen.height,
              (x, y) => image.pixels[(y * image.width + x) * scale + (scale >> 1) * (image.width + 1)]
          );
}

export function compare(expected: Picture, actual: Picture, masks: readonly Region[]): Comparison {
    const wrong = { count: 0, left: Infinity, top: Infinity, right: 0, bottom: 0 };
    const difference = drawPicture(actual.width, actual.height, (x, y) => {
        const lit = actual.pixels[y * actual.width + x];
        if (masks.some(mask => covers(mask, x, y))) {
            return Shade.masked;
        }
        if (lit === (x < expected.width && y < expected.height ? expected.pixels[y * expected.width + x] : 0)) {
            return lit;
        }
        Object.assign(wrong, {
            count: wrong.count + 1, left: Math.min(wrong.left, x), top: Math.min(wrong.top, y), right: Math.max(wrong.right, x), bottom: y
        });
        return lit ? Shade.extra : Shade.missing;
    });
    const { count, left, top, right, bottom } = wrong;
    if (expected.width !== actual.width || expected.height !== actual.height) {
        return {
            difference,
            mismatch: `The image is ${expected.width}×${expected.height}, and the screen ${actual.width}×${actual.height}.`
        };
    }
    const where = count === 1 ? `1 pixel differs, at x: ${left}, y: ${top}.`
        : `${count} pixels differ, within x: ${left}, y: ${top}, width: ${right - left + 1}, height: ${bottom - top + 1}.`;
    return { difference, mismatch: count > 0 ? where : undefined };
}
