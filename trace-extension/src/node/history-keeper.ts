import { realpathSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { EtmRing } from '../common/etm/etm-ring';
import { History } from '../common/etm/history';
import { Firmware } from '../common/firmware';
import { Listing } from '../common/history/listing';
import { RowMaker, isInstruction } from '../common/history/row-maker';
import { Walker } from '../common/history/walk';
import { InterruptNames } from '../common/profile/exception-names';
import { HistoryMode, Moment, TraceStatus, Walk } from '../common/trace-protocol';
import { loadDisassembler } from './firmware/disassembler';

/** The last bytes come a little after the debugger has seen the stop. */
const QUIET_AFTER_HALT_MS = 80;
/** With no debugger, a trace that is silent for this long has stopped. */
const QUIET_MS = 1500;
/** Instructions, and the exceptions and gaps between them. */
const KEPT_ENTRIES = 600_000;
const LONGEST_WAIT_MS = 2000;

/** Keeps the instruction trace raw while the target runs, and decodes its end when it stops. */
export class HistoryKeeper {
    firmware?: Firmware;
    names?: InterruptNames;
    format?: EtmFormat;
    private ring?: EtmRing;
    /** Missing where no debugger tells. */
    private halted?: boolean;
    private lastNews = 0;
    private taken?: { history: History; firmware: Firmware; received: number; version: number; instructions: number; listing?: Listing };

    get hasBytes(): boolean {
        return this.ring !== undefined;
    }

    get status(): TraceStatus['history'] {
        const { taken } = this;
        return taken && { version: taken.version, instructions: taken.instructions, isCurrent: this.isCurrent && this.halted !== false };
    }

    push(bytes: Uint8Array): void {
        // It takes a moment to load, which is better spent before the stop.
        if (!this.ring) {
            loadDisassembler().catch(() => undefined);
        }
        (this.ring ??= new EtmRing()).push(bytes);
        this.lastNews = performance.now();
    }

    setHalted(halted: boolean): void {
        this.halted = halted;
        this.lastNews = performance.now();
    }

    takeIfStopped(): void {
        if (this.halted !== false && this.isQuiet) {
            this.take();
        }
    }

    take(): void {
        const { ring, firmware } = this;
        if (ring && firmware && !this.isCurrent) {
            const history = ring.history(firmware.program, this.format, KEPT_ENTRIES);
            let instructions = 0;
            for (let entry = 0; entry < history.length; entry++) {
                instructions += isInstruction(history.kinds[entry]) ? 1 : 0;
            }
            this.taken = { history, firmware, received: ring.received, version: (this.taken?.version ?? 0) + 1, instructions };
        }
    }

    async listing(mode: HistoryMode): Promise<Listing | undefined> {
        const disassemble = await loadDisassembler();
        const { taken } = this;
        if (taken && (taken.listing?.mode !== mode || taken.listing.maker.names !== this.names)) {
            taken.listing = new Listing(taken.history, mode, new RowMaker(taken.firmware, disassemble, this.names));
        }
        return taken?.listing;
    }

    async walk(walk: Walk): Promise<Moment | undefined> {
        if (walk.from === undefined) {
            for (const deadline = performance.now() + LONGEST_WAIT_MS; !this.isQuiet && performance.now() < deadline;) {
                await setTimeout(QUIET_AFTER_HALT_MS / 4);
            }
            this.take();
        }
        const breakpoints = walk.breakpoints.map(({ path, line }) => ({ path: realPathOf(path), line }));
        return this.taken && new Walker(this.taken.history, this.taken.firmware)
            .walk(walk, place => breakpoints.some(({ path, line }) => line === place.line && path === realPathOf(place.path!)));
    }

    private get isQuiet(): boolean {
        return performance.now() - this.lastNews >= (this.halted ? QUIET_AFTER_HALT_MS : QUIET_MS);
    }

    private get isCurrent(): boolean {
        return this.taken?.received === this.ring?.received && this.taken?.firmware === this.firmware;
    }
}

function realPathOf(path: string): string {
    try {
        return realpathSync.native(path);
    } catch {
        return path;
    }
}
