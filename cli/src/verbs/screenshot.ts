import { writeFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { enlarge, toPicture } from '@boardside/device-monitor-extension/lib/common/screen/picture';
import { IMAGE_ENCODERS } from '@boardside/device-monitor-extension/lib/node/image/image-file';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { PictureFlags, pictureOptionsOf } from '../arguments';
import { UsageError } from '../failure';
import { DeviceOptions, withSession } from '../session';

const MAX_PIXELS = 2 ** 26;

interface ScreenshotOptions extends DeviceOptions, PictureFlags {
    readonly output: string;
}

export async function screenshot(options: ScreenshotOptions): Promise<void> {
    const { output, scale } = options;
    const encode = IMAGE_ENCODERS.get(extname(output).toLowerCase());
    if (!encode) {
        throw new UsageError(`"${output}" must end in ${[...IMAGE_ENCODERS.keys()].join(' or ')}.`);
    }
    const frame = await withSession(options, session => session.screen.capture());
    const picture = toPicture(frame, pictureOptionsOf(options));
    if (typeof picture === 'string') {
        throw new Error(picture);
    }
    if (picture.pixels.length * scale ** 2 > MAX_PIXELS) {
        throw new UsageError(`${frame.width}x${frame.height} at --scale ${scale} is more than ${MAX_PIXELS} pixels. Give a smaller scale.`);
    }
    await writeFile(output, encode(enlarge(picture, scale))).catch(error => Promise.reject(cannot(`write ${output}`, error)));
}
