import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { DialectFinder, createParser, dialectsOf } from './dialect-finder';
import { Follower } from './follower';
import { EntrySink, GapReason } from './history';
import { Dialect, PacketParser } from './packet-parser';
import { Program } from './program';
import { ETM3_SYNC_ZEROS, ETM4_SYNC_ZEROS, Etm4Header, SYNC_END } from './protocol';

/** Cores send a sync about each 1,024 bytes. A block that is longer than this is read in parts. */
const BLOCK_SIZE = 8192;
/** Longer than any packet and a sync together. */
const BLOCK_MARGIN = 64;
/** A block can be too short to show its dialect, so it waits until this many bytes after it have been weighed too. */
const LOOK_AHEAD = 4096;

/** Lists what a core did from its trace. It looks some kilobytes ahead, so the newest entries come only with `end`. */
export class EtmDecoder {
    private readonly follower: Follower;
    private finder: DialectFinder;
    private parser: PacketParser;
    private readonly block = new Uint8Array(BLOCK_SIZE);
    private length = 0;
    /** At the end of the block. */
    private zeros = 0;
    /** Of the sync that the block follows, or 0. */
    private syncZeros = 0;
    private received = 0;
    private lastSyncAt = 0;
    private lockedAt?: number;
    /** Whole blocks, each with the position of its sync. */
    private readonly waiting: { readonly bytes: Uint8Array; readonly syncAt: number }[] = [];

    /** With no format it is detected. A `dialect` of that format is taken on trust, which halves the work. */
    constructor(private readonly program: Program, sink: EntrySink, private readonly givenFormat?: EtmFormat, dialect?: Dialect) {
        this.follower = new Follower(program, sink);
        const dialects = givenFormat ? dialectsOf(givenFormat) : dialectsOf('etm3', 'etm3-alternative');
        this.finder = new DialectFinder(program, dialect ? [dialect] : dialects);
        this.parser = createParser(this.follower, this.finder.best);
    }

    /** While both encodings of ETMv3 read the same, this is the alternative one. */
    get format(): EtmFormat | undefined {
        return this.givenFormat ?? (this.lockedAt === undefined ? undefined : this.finder.best.format);
    }

    /** The dialect that it has read, if nothing spoke against that. */
    get soundDialect(): Dialect | undefined {
        return this.lockedAt !== undefined && this.follower.doubt === 0 ? this.finder.best : undefined;
    }

    /** The bytes before it locked on: all of them, until it has. */
    get skipped(): number {
        return this.lockedAt ?? this.received;
    }

    push(bytes: Uint8Array): void {
        for (let index = 0; index < bytes.length; index++) {
            const byte = bytes[index];
            if (byte === SYNC_END && this.zeros >= ETM3_SYNC_ZEROS && this.takeSync(this.received + index)) {
                continue;
            }
            this.zeros = byte === 0 ? this.zeros + 1 : 0;
            this.block[this.length++] = byte;
            if (this.length === BLOCK_SIZE) {
                const used = this.readNow(BLOCK_SIZE - BLOCK_MARGIN, false);
                this.block.copyWithin(0, used);
                this.length -= used;
            }
        }
        this.received += bytes.length;
    }

    end(): void {
        this.readNow(this.length, true);
        this.length = this.zeros = 0;
        this.parser.end();
    }

    private get isEtm4(): boolean {
        return this.finder.best.format === 'etm4';
    }

    /** False if the zeros before `position` are too few for a sync. */
    private takeSync(position: number): boolean {
        this.detectEtm4();
        if (this.isEtm4 && this.zeros < ETM4_SYNC_ZEROS) {
            return false;
        }
        const zeros = this.zeros < ETM4_SYNC_ZEROS ? ETM3_SYNC_ZEROS : ETM4_SYNC_ZEROS;
        this.length -= zeros;
        if (this.weighBlock()) {
            this.waiting.push({ bytes: this.block.slice(0, this.length), syncAt: this.lastSyncAt });
        } else {
            this.readNow(this.length, false);
        }
        this.length = this.zeros = 0;
        this.syncZeros = zeros;
        this.lastSyncAt = position - zeros;
        this.readWaiting(this.lastSyncAt - LOOK_AHEAD);
        return true;
    }

    /** False unless the block starts at a sync. */
    private weighBlock(): boolean {
        if (this.syncZeros === 0) {
            return false;
        }
        this.detectEtm4();
        this.finder.weigh(this.block.subarray(0, this.length));
        this.syncZeros = 0;
        return true;
    }

    private readWaiting(before: number): void {
        while (this.waiting.length > 0 && this.waiting[0].syncAt + this.waiting[0].bytes.length < before) {
            const { bytes, syncAt } = this.waiting.shift()!;
            this.parser.align();
            this.read(bytes, syncAt, bytes.length, false);
        }
    }

    /** Returns how much of the block it has used. */
    private readNow(limit: number, isLast: boolean): number {
        const startsAtSync = this.weighBlock();
        this.readWaiting(Infinity);
        if (startsAtSync) {
            this.parser.align();
        }
        return this.read(this.block.subarray(0, this.length), this.lastSyncAt, limit, isLast);
    }

    private read(bytes: Uint8Array, syncAt: number, limit: number, isLast: boolean): number {
        this.parser.dialect = this.finder.best;
        const used = this.parser.parse(bytes, limit, isLast);
        if (this.parser.locked) {
            this.lockedAt ??= syncAt;
        }
        return used;
    }

    /** ETMv4 has the longer sync, and then its trace info, unless an overflow, a discard or an event comes between. */
    private detectEtm4(): void {
        if (this.givenFormat || this.isEtm4 || this.syncZeros !== ETM4_SYNC_ZEROS) {
            return;
        }
        const block = this.block.subarray(0, this.length);
        const between = block[0] === Etm4Header.Extension ? 2 : (block[0] & 0xf0) === 0x70 ? 1 : 0;
        if (block[between] === Etm4Header.TraceInfo) {
            this.readWaiting(Infinity);
            this.follower.lose(GapReason.TraceOn);
            this.finder = new DialectFinder(this.program, dialectsOf('etm4'));
            this.parser = createParser(this.follower, this.finder.best);
        }
    }
}
