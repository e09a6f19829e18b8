import { mkdir, rm, rmdir } from 'node:fs/promises';
import { join } from 'node:path';
import { encode } from 'fast-png';
import { RECORDING_EXTENSION } from '../../common/recording/recorder-protocol';
import { Picture, enlarge } from '../../common/screen/picture';
import { Evidence } from '../../common/ui-test/ui-test-protocol';
import { ListedBlock } from '../recording/block-list';
import { saveRecording } from '../recording/save-recording';
import { replaceFile } from '../replace-file';
import { FailurePictures } from './step-failure';

/** So that one pixel can be seen in any viewer. */
const SCALE = 4;
const PICTURES = ['expected', 'actual', 'difference'] as const;
const RECORDING = `recording${RECORDING_EXTENSION}`;
const PLAIN_COLORS = [[0, 0, 0], [255, 255, 255]];
/** By `Shade`. Those of the pixels that differ can be told apart with any colour vision. */
const SHADE_COLORS = [[0, 0, 0], [80, 80, 80], [255, 80, 40], [60, 220, 255], [40, 30, 80]];

function toPng(picture: Picture, palette: number[][]): Uint8Array {
    const { width, height, pixels } = enlarge(picture, Math.max(picture.width, picture.height) > 1024 ? 1 : SCALE);
    return encode({ width, height, channels: 1, depth: 8, data: pixels, palette });
}

/** Only our own files go. */
export async function removeEvidence(folder: string): Promise<void> {
    await Promise.allSettled([RECORDING, ...PICTURES.map(name => `${name}.png`)].map(name => rm(join(folder, name))));
    await rmdir(folder).catch(() => undefined);
}

export async function keepEvidence(folder: string, pictures: FailurePictures, blocks: readonly ListedBlock[]): Promise<Evidence> {
    const evidence: Record<string, string> = {};
    await mkdir(folder, { recursive: true }).catch(() => undefined);
    for (const name of PICTURES) {
        const picture = pictures[name];
        if (picture) {
            await replaceFile(
                (evidence[name] = join(folder, `${name}.png`)),
                toPng(picture, name === 'difference' ? SHADE_COLORS : PLAIN_COLORS)
            );
        }
    }
    await saveRecording(blocks, evidence.recording = join(folder, RECORDING));
    return evidence;
}
