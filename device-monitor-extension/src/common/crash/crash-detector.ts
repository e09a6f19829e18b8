import { CodeAddress, callBefore } from './code-address';
import { CRASH_FORMATS } from './crash-format';

/** Floating-point and callee-saved registers may come between LR and PC. An LR from further back is another fault's. */
const MAX_LINES_FROM_LR = 32;
/** A device that has crashed says nothing more, so no later line may come to end its report. */
const REPORT_WAIT_MS = 200;

/** The faulting instruction, then the call that led there if LR tells. */
export type Crash = readonly CodeAddress[];

/** Finds faults in a log. Push a line before showing it: `onCrash` then comes after the fault's lines and before the next. */
export class CrashDetector {
    private lineNumber = 0;
    private lr?: { readonly value: number; readonly lineNumber: number };
    private open?: { readonly crash: Crash; readonly trailer: RegExp; readonly timer: ReturnType<typeof setTimeout> };

    constructor(private readonly onCrash: (crash: Crash) => void) { }

    /** Returns whether the line gives a register that the crash will explain. */
    push(text: string): boolean {
        this.lineNumber++;
        if (this.open && !this.open.trailer.test(text)) {
            this.finish();
        }
        for (const format of CRASH_FORMATS) {
            if (text.includes(format.marker)) {
                const [lr, pc] = [format.lr.exec(text), format.pc.exec(text)];
                if (lr) {
                    this.lr = { value: parseInt(lr[1], 16), lineNumber: this.lineNumber };
                }
                if (pc) {
                    this.begin(parseInt(pc[1], 16), format.trailer);
                }
                if (lr || pc) {
                    return true;
                }
            }
        }
        return false;
    }

    private begin(pc: number, trailer: RegExp): void {
        this.finish();
        const callers = this.lr && this.lineNumber - this.lr.lineNumber <= MAX_LINES_FROM_LR ? callBefore(this.lr.value) : [];
        this.lr = undefined;
        const timer = setTimeout(() => this.finish(), REPORT_WAIT_MS);
        this.open = { crash: [{ address: pc, instruction: pc }, ...callers], trailer, timer };
    }

    private finish(): void {
        if (this.open) {
            const { crash, timer } = this.open;
            this.open = undefined;
            clearTimeout(timer);
            this.onCrash(crash);
        }
    }
}
