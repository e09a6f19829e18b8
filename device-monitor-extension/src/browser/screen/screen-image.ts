import { Frame } from '../../common/screen/frame';
import { colorize } from '../../common/screen/oled-colors';
import { PictureOptions, enlarge, toPicture } from '../../common/screen/picture';
import { MonitorPreferences } from '../monitor-preferences';

/** Browsers refuse much larger canvases. */
const MAX_IMAGE_SIDE = 4096;

export const pictureOptionsOf = (preferences: MonitorPreferences): PictureOptions =>
    ({ rotation: preferences.get('rotation'), layout: preferences.get('bufferLayout'), invert: preferences.get('invert') });

/** The frame as the settings want it shown, or why it cannot be. */
export function toImage(frame: Frame, preferences: MonitorPreferences, scale = 1): ImageData | string {
    const picture = toPicture(frame, pictureOptionsOf(preferences));
    if (typeof picture === 'string') {
        return picture;
    }
    const enlarged = enlarge(picture, Math.min(scale, Math.floor(MAX_IMAGE_SIDE / Math.max(picture.width, picture.height))));
    return new ImageData(colorize(enlarged, preferences.get('color'), preferences.get('rotation')), enlarged.width);
}

export function toPng(image: ImageData): Promise<Blob> {
    const canvas = new OffscreenCanvas(image.width, image.height);
    canvas.getContext('2d')!.putImageData(image, 0, 0);
    return canvas.convertToBlob({ type: 'image/png' });
}
