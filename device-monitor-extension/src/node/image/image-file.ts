import { encode } from 'fast-png';
import { Picture } from '../../common/screen/picture';

export function encodePng({ width, height, pixels }: Picture): Uint8Array {
    return encode({ width, height, channels: 1, depth: 8, data: pixels.map(lit => lit * 255) });
}

function encodePbm({ width, height, pixels }: Picture): Uint8Array {
    const stride = Math.ceil(width / 8);
    const rows = Buffer.alloc(stride * height);
    pixels.forEach((lit, at) => {
        const x = at % width;
        rows[(at - x) / width * stride + (x >> 3)] |= lit << (7 - (x & 7));
    });
    return Buffer.concat([Buffer.from(`P4\n${width} ${height}\n`), rows]);
}

/** By file extension. */
export const IMAGE_ENCODERS = new Map([['.png', encodePng], ['.pbm', encodePbm]]);
