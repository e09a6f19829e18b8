import { KEPT_MINUTES } from '../../common/recording/recorder-protocol';
import { Flag, encodeEntry, packBlock, readHeader, unpackBlock } from './block';
import { BlockList, ListedBlock, rowAfter } from './block-list';
import { Recorder } from './recorder';

const KEPT_MS = KEPT_MINUTES * 60_000;
const KEPT_MEGABYTES = 16;
/** What a block costs beside its bytes. */
const OVERHEAD = 400;

/** The last ten minutes of a recorder, as far as they fit. */
export class RecentBlocks implements BlockList {
    note?: string;
    private readonly kept: ListedBlock[] = [];
    private bytes = 0;
    /** Of those that have gone, the last with a frame: a screen can stay the same for hours. */
    private lastWithFrame?: ListedBlock;
    private opening?: ListedBlock;

    constructor(private readonly recorder: Recorder, private readonly mostBytes = KEPT_MEGABYTES * 2 ** 20) {
        recorder.on('block', block => this.add(block));
    }

    get blocks(): readonly ListedBlock[] {
        this.recorder.seal();
        const { lastWithFrame, kept } = this;
        if (lastWithFrame && !this.opening) {
            const [{ time, firstRow }] = kept;
            const { event } = unpackBlock(lastWithFrame.read())!.findLast(entry => entry.event?.type === 'frame') ?? {};
            this.opening = listed(packBlock({ time, rows: 0, flags: Flag.frame }, encodeEntry({ time, event }, time)), firstRow);
        }
        return this.opening ? [this.opening, ...kept] : [...kept];
    }

    private add(bytes: Buffer): void {
        const { kept } = this;
        const block = listed(bytes, rowAfter(kept.at(-1)));
        kept.push(block);
        this.bytes += block.size + OVERHEAD;
        while (kept.length > 1 && (kept[1].time <= block.time - KEPT_MS || this.bytes > this.mostBytes)) {
            const gone = kept.shift()!;
            this.note = this.bytes > this.mostBytes ? `Less than ${KEPT_MINUTES} minutes fit into ${KEPT_MEGABYTES} MB.` : undefined;
            this.bytes -= gone.size + OVERHEAD;
            this.lastWithFrame = gone.flags & Flag.frame ? gone : this.lastWithFrame;
            this.opening = undefined;
        }
    }
}

const listed = (bytes: Buffer, firstRow: number): ListedBlock => ({ ...readHeader(bytes)!, firstRow, read: () => bytes });
