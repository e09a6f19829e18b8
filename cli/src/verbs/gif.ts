import { OledColor } from '@boardside/device-monitor-extension/lib/common/screen/oled-colors';
import { indexFile } from '@boardside/device-monitor-extension/lib/node/recording/file-blocks';
import { exportGif } from '@boardside/device-monitor-extension/lib/node/recording/gif';
import { stopRequested } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { PictureFlags, pictureOptionsOf } from '../arguments';
import { UsageError } from '../failure';
import { TERMINAL_REPORTER } from '../terminal-reporter';

interface GifFlags extends PictureFlags {
    readonly output: string;
    readonly color: OledColor;
    readonly fromMs: number;
    readonly toMs?: number;
}

export async function gif(file: string, flags: GifFlags): Promise<void> {
    const { output, color, scale, fromMs, toMs = Infinity } = flags;
    if (!/\.gif$/i.test(output)) {
        throw new UsageError(`"${output}" must end in .gif.`);
    }
    const list = await indexFile(file);
    const start = list.blocks[0]?.time ?? 0;
    const progress = process.stderr.isTTY ? TERMINAL_REPORTER.startProgress('Writing the GIF') : undefined;
    let stopped = false;
    void stopRequested().then(() => stopped = true);
    await exportGif(list, { ...pictureOptionsOf(flags), color, scale, from: start + fromMs, to: start + toMs }, output, fraction => {
        if (stopped) {
            throw new DeviceError('cancelled', 'Cancelled.');
        }
        progress?.report(`${Math.round(100 * fraction)}%`);
    }).finally(() => progress?.end());
    if (list.note) {
        console.error(`boardside: ${file}: ${list.note}`);
    }
}
