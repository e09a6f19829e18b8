import { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { createEtmEncoder } from './etm/etm-encoder';
import { ExecutionSink } from './etm/execution';
import { Program } from './etm/program';
import { ETM_STREAM, ITM_STREAM } from './framing/framing';
import { TpiuFormatter } from './framing/tpiu-formatter';
import { ItmWriter } from './itm/itm-writer';
import { Code, ExceptionEvent } from './itm/packets';

/** A prime, so that it keeps step with no loop. */
const TICKS_PER_SAMPLE = 127;
const DEEPEST = 256;

/** Stands in for a core's DWT, ITM, ETM and TPIU. An instruction takes one tick. */
export class SimulatedTrace implements ExecutionSink {
    time = 0;
    private bytes: number[] = [];
    private readonly tpiu = new TpiuFormatter(bytes => this.bytes.push(...bytes));
    private readonly itm = new ItmWriter(byte => this.tpiu.write(ITM_STREAM, byte));
    private readonly etm: ReturnType<typeof createEtmEncoder>;
    private active: number[] = [];

    constructor(program: Program, format: EtmFormat) {
        this.etm = createEtmEncoder(format, program, byte => this.tpiu.write(ETM_STREAM, byte));
    }

    instruction(address: number): void {
        this.etm.instruction(address);
        if (++this.time % TICKS_PER_SAMPLE === 0) {
            this.itm.packet(Code.PcSample, address);
        }
    }

    exception(number: number, returnAddress?: number): void {
        this.etm.exception(number, returnAddress);
        this.active = [...this.active.slice(-DEEPEST), number];
        this.itm.exception(number, ExceptionEvent.Enter);
        this.itm.timestamp(this.time);
    }

    exceptionReturn(): void {
        this.etm.exceptionReturn();
        this.itm.exception(this.active.pop() ?? 0, ExceptionEvent.Exit);
        this.itm.exception(this.active.at(-1) ?? 0, ExceptionEvent.Return);
        this.itm.timestamp(this.time);
    }

    gap(): void {
        this.etm.gap();
        this.active = [];
    }

    sleepUntil(time: number): void {
        while (this.time < time) {
            if (++this.time % TICKS_PER_SAMPLE === 0) {
                this.itm.packet(Code.Sleep);
            }
        }
    }

    write(port: number, size: 1 | 2 | 4, value: number): void {
        this.itm.software(port, size, value);
        this.itm.timestamp(this.time);
    }

    /** The bytes since the last call. With `all`, none is held back for what comes next. */
    take(all: boolean): Uint8Array {
        if (all) {
            this.etm.flush();
            this.tpiu.flush();
        }
        const bytes = Uint8Array.from(this.bytes);
        this.bytes = [];
        return bytes;
    }
}
