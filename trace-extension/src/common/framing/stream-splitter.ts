import { Detection, detectFraming } from './detect-framing';
import { ETM_STREAM, Framing, ITM_STREAM, MAX_STREAM, StreamListener } from './framing';
import { OflowDeframer } from './oflow-deframer';
import { PADDING_STREAM, TpiuDeframer } from './tpiu-deframer';

/** Room for a few of the longest OFLOW packets. */
const FIRST_WINDOW = 2 ** 14;
const WINDOW_TO_REALIGN = 512;
/** A UART can lose bytes, and a TPIU may never send a sync. So the frames are checked after each block of this size. */
const CHECKED_BLOCK = 1024;
const MOST_DAMAGE_IN_BLOCK = 8;

export interface SplitterListener {
    onStream: StreamListener;
    /** What comes next may start in the middle of a packet. */
    onInterrupt(): void;
    /** How many bytes of the streams have made no sense so far. */
    damage(): number;
}

/** Finds the framing of a trace, and where its frames start, and takes it apart into streams. */
export class StreamSplitter {
    /** Missing until there have been bytes to tell by. */
    framing?: Framing;
    /** What the bytes look like, where that is certain and another framing was asked for. */
    likelier?: Framing;
    /** The last bytes looked like no trace at all. */
    isNoise = false;
    private readonly tpiu = new TpiuDeframer((id, bytes) => this.takeFromFrames(id, bytes));
    private readonly oflow = new OflowDeframer((id, bytes) => this.listener.onStream(id, bytes));
    private readonly window = new Uint8Array(FIRST_WINDOW);
    /** How many bytes it gathers before it decides. 0 once it has. */
    private wanted = FIRST_WINDOW;
    private gathered = 0;
    /** Of those gathered, the ones that went out on a guess, and where that had the frames start. */
    private guess = { passed: 0, offset: 0 };
    private skippedToAlign = 0;
    private knownIds: readonly number[] = [];
    private block = { passed: 0, strayBytes: 0, damageBefore: 0 };

    constructor(private readonly listener: SplitterListener, private readonly forced?: Framing) { }

    get skipped(): number {
        return this.skippedToAlign + this.tpiu.counts.skipped + this.oflow.counts.skipped;
    }

    push(chunk: Uint8Array): void {
        for (let at = 0; at < chunk.length;) {
            const room =
                this.wanted > 0 ? this.wanted - this.gathered : this.framing === 'tpiu' ? CHECKED_BLOCK - this.block.passed : Infinity;
            const taken = chunk.subarray(at, at + room);
            at += taken.length;
            if (this.wanted > 0) {
                this.window.set(taken, this.gathered);
                this.gathered += taken.length;
                if (taken.length === room) {
                    this.decide('always');
                }
            } else {
                this.pass(taken);
                this.block.passed += taken.length;
                if (taken.length === room) {
                    this.checkBlock();
                }
            }
        }
    }

    /** For a slow source: lets out what has been gathered if its framing is clear, or on a guess. */
    settle(guess: boolean): void {
        if (this.gathered > this.guess.passed) {
            this.decide(guess ? 'always' : 'if certain');
        }
    }

    /** The source has ended. Bytes that come later are a new capture. */
    end(): void {
        this.settle(true);
        this.interrupt();
        this.gatherAnew(FIRST_WINDOW);
    }

    private decide(when: 'always' | 'if certain'): void {
        const isRealigning = this.wanted === WINDOW_TO_REALIGN;
        const bytes = this.window.subarray(0, this.gathered);
        const detection = detectFraming(bytes);
        if (!detection.certain && when === 'if certain') {
            return;
        }
        const framing = this.forced ?? (isRealigning ? 'tpiu' : detection.framing);
        this.likelier = this.forced && detection.certain && detection.framing !== framing ? detection.framing : undefined;
        this.passGathered(bytes, framing, detection);
        if (this.gathered === this.wanted) {
            this.isNoise = !detection.certain && !isRealigning;
            const isLocked = this.forced
                ? framing !== 'tpiu' || detection.framing === 'tpiu'
                : detection.certain && detection.framing === framing;
            this.knownIds = detection.tpiu.ids;
            this.gatherAnew(isLocked ? 0 : FIRST_WINDOW);
        }
    }

    /** A guess that proves wrong costs nothing: the same bytes go out again, read rightly. */
    private passGathered(bytes: Uint8Array, framing: Framing, { tpiu }: Detection): void {
        const offset = framing === 'tpiu' ? Math.min(tpiu.offset, bytes.length) : 0;
        const goesOn = framing === this.framing && offset === this.guess.offset;
        if (!goesOn) {
            this.interrupt();
            this.skippedToAlign += offset - this.guess.offset;
        }
        this.framing = framing;
        this.pass(bytes.subarray(goesOn ? Math.max(this.guess.passed, offset) : offset));
        this.guess = { passed: bytes.length, offset };
    }

    private pass(bytes: Uint8Array): void {
        const { framing } = this;
        if (framing === 'tpiu' || framing === 'oflow') {
            this[framing].push(bytes);
        } else {
            this.listener.onStream(framing === 'etm' ? ETM_STREAM : ITM_STREAM, bytes);
        }
    }

    private takeFromFrames(id: number, bytes: Uint8Array): void {
        this.block.strayBytes += this.knownIds.includes(id) ? 0 : bytes.length;
        if (id !== PADDING_STREAM && id <= MAX_STREAM) {
            this.listener.onStream(id, bytes);
        }
    }

    private checkBlock(): void {
        const { strayBytes, damageBefore } = this.block;
        this.gatherAnew(strayBytes + this.listener.damage() - damageBefore > MOST_DAMAGE_IN_BLOCK ? WINDOW_TO_REALIGN : 0);
    }

    private interrupt(): void {
        this.tpiu.interrupt();
        this.oflow.interrupt();
        this.listener.onInterrupt();
    }

    private gatherAnew(wanted: number): void {
        // Where the frames are aligned after all, they then start at offset 0 and nothing is lost.
        const partial = wanted > 0 ? this.tpiu.takeBack() : [];
        this.window.set(partial);
        this.wanted = wanted;
        this.gathered = partial.length;
        this.block = { passed: 0, strayBytes: 0, damageBefore: this.listener.damage() };
        this.guess = { passed: 0, offset: 0 };
    }
}
