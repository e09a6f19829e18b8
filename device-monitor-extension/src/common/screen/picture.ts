import { Frame } from './frame';

export const BUFFER_LAYOUTS = ['pages', 'rows'] as const;
export type BufferLayout = typeof BUFFER_LAYOUTS[number];
export const ROTATIONS = [0, 90, 180, 270] as const;
export type Rotation = typeof ROTATIONS[number];

export interface Picture {
    readonly width: number;
    readonly height: number;
    /** One byte a pixel, row by row: 1 is lit. */
    readonly pixels: Uint8Array;
}

export interface PictureOptions {
    readonly layout?: BufferLayout;
    /** Clockwise, in degrees. */
    readonly rotation?: Rotation;
    readonly invert?: boolean;
}

type PixelReader = (x: number, y: number) => number;

/** Each gives no reader for a buffer that is too small for it. u8g2 pads a buffer to whole tiles of 8 by 8. */
const LAYOUTS: Record<BufferLayout, (bytes: Uint8Array, frame: Frame) => PixelReader | undefined> = {
    pages: (bytes, { width, height }) => {
        const stride = Math.floor(bytes.length / Math.ceil(height / 8));
        return stride < width ? undefined : (x, y) => bytes[(y >> 3) * stride + x] >> (y & 7) & 1;
    },
    rows: (bytes, { width, height }) => {
        const strides = [bytes.length / (Math.ceil(height / 8) * 8), Math.floor(bytes.length / height)];
        const stride = strides.find(candidate => Number.isInteger(candidate) && candidate * 8 >= width);
        return stride === undefined ? undefined : (x, y) => bytes[y * stride + (x >> 3)] >> (7 - (x & 7)) & 1;
    }
};

/** The pixels of a frame, or why its buffer does not fit the layout. */
export function toPicture(frame: Frame, { layout = 'pages', rotation = 0, invert = false }: PictureOptions = {}): Picture | string {
    const bytes = Uint8Array.from({ length: frame.hex.length / 2 }, (_, at) => parseInt(frame.hex.slice(at * 2, at * 2 + 2), 16));
    const pixelAt = LAYOUTS[layout](bytes, frame);
    if (!pixelAt) {
        return `${bytes.length} bytes do not fill ${frame.width}x${frame.height} pixels in the "${layout}" layout. Try the other layout.`;
    }
    const [right, bottom] = [frame.width - 1, frame.height - 1];
    const rotated: Record<Rotation, PixelReader> = {
        0: pixelAt,
        90: (x, y) => pixelAt(y, bottom - x),
        180: (x, y) => pixelAt(right - x, bottom - y),
        270: (x, y) => pixelAt(right - y, x)
    };
    const [width, height] = rotation % 180 === 0 ? [frame.width, frame.height] : [frame.height, frame.width];
    return drawPicture(width, height, (x, y) => rotated[rotation](x, y) ^ Number(invert));
}

export function enlarge(picture: Picture, scale: number): Picture {
    if (scale === 1) {
        return picture;
    }
    const { width, height, pixels } = picture;
    return drawPicture(width * scale, height * scale, (x, y) => pixels[Math.floor(y / scale) * width + Math.floor(x / scale)]);
}

export function drawPicture(width: number, height: number, pixelAt: PixelReader): Picture {
    const pixels = new Uint8Array(width * height);
    for (let y = 0; y < height; y++) {
        for (let x = 0; x < width; x++) {
            pixels[y * width + x] = pixelAt(x, y);
        }
    }
    return { width, height, pixels };
}
