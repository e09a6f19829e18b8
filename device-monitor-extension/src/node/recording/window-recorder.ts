import { stat } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import { DeviceError } from '../../common/device-error';
import { NumberBatch } from '../../common/log/log-protocol';
import { Outcome } from '../../common/monitor-protocol';
import {
    EventRow, Extent, GifOptions, Moment, RecorderClient, RecorderService, RecordingSource
} from '../../common/recording/recorder-protocol';
import { DeviceClock } from '../log/device-clock';
import { attempt } from '../service/attempt';
import { BoardRegistry } from '../service/board-registry';
import { BlockList } from './block-list';
import { indexFile } from './file-blocks';
import { exportGif } from './gif';
import { readRecordedNumbers } from './recorded-numbers';
import { saveRecording } from './save-recording';
import { Timeline } from './timeline';

const KEPT_FILES = 8;
const MOST_ROWS = 500;

/** One window's access to the boards' last minutes, and to recordings in files. */
export class WindowRecorder implements RecorderService {
    /** The most recently opened is last. */
    private readonly files = new Map<string, { version: string; list: Promise<BlockList>; clock: DeviceClock }>();
    private searches = 0;

    constructor(private readonly boards: BoardRegistry, private readonly client: RecorderClient) { }

    async extent(source: RecordingSource): Promise<Outcome<Extent | undefined>> {
        if (typeof source === 'string') {
            await this.refresh(source);
        }
        return this.ask(source, timeline => timeline.extent);
    }

    seek(source: RecordingSource, time: number): Promise<Outcome<Moment>> {
        return this.ask(source, timeline => timeline.seek(time));
    }

    nextChange(source: RecordingSource, time: number, direction: 1 | -1): Promise<Outcome<number | undefined>> {
        // Backwards, it is the change before the one that is on the screen.
        return this.ask(
            source,
            timeline => timeline.change(direction > 0 ? time : (timeline.change(time, -1, true)?.time ?? time), direction)?.time
        );
    }

    rows(source: RecordingSource, first: number, count: number): Promise<Outcome<EventRow[]>> {
        return this.ask(source, timeline => timeline.rows(first, Math.min(count, MOST_ROWS)));
    }

    find(source: RecordingSource, text: string, fromRow: number, direction: 1 | -1): Promise<Outcome<EventRow | undefined>> {
        const search = ++this.searches;
        return this.ask(source, timeline => timeline.find(text, fromRow, direction, () => search === this.searches));
    }

    readNumbers(source: RecordingSource, from: number): Promise<Outcome<NumberBatch>> {
        return this.ask(source, ({ blocks }) =>
            readRecordedNumbers(blocks, from, this.files.get(String(source))?.clock ?? new DeviceClock())
        );
    }

    save(board: number, uri: string): Promise<Outcome<void>> {
        return this.ask(board, ({ blocks }) => saveRecording(blocks, fileURLToPath(uri)));
    }

    exportGif(source: RecordingSource, options: GifOptions, uri: string, token: CancellationToken): Promise<Outcome<void>> {
        return this.ask(source, timeline => exportGif(timeline, options, fileURLToPath(uri), fraction => {
            if (token.isCancellationRequested) {
                throw new DeviceError('cancelled', 'The export was cancelled.');
            }
            this.client.notifyExportProgress(fraction);
        }));
    }

    private ask<T>(source: RecordingSource, question: (timeline: Timeline) => T | Promise<T>): Promise<Outcome<T>> {
        return attempt(async () => question(new Timeline(typeof source === 'number'
            ? this.boards.require(source).recent : await (this.files.get(source) ?? await this.refresh(source)).list)));
    }

    private async refresh(uri: string): Promise<{ list: Promise<BlockList> }> {
        const path = fileURLToPath(uri);
        const version = await stat(path).then(({ size, ctimeMs }) => `${size} ${ctimeMs}`, () => '');
        const known = this.files.get(uri);
        const file = known?.version === version ? known : { version, list: indexFile(path), clock: new DeviceClock() };
        file.list.catch(() => undefined);
        this.files.delete(uri);
        this.files.set(uri, file);
        [...this.files.keys()].slice(0, -KEPT_FILES).forEach(old => this.files.delete(old));
        return file;
    }
}
