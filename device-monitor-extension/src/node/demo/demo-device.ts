import { DemoBoard } from './demo-board';

export interface DemoDeviceOptions {
    /** 115200 by default. Both directions take ten bits a byte. */
    baudRate?: number;
    /** `u8g2` by default. */
    dialect?: 'u8g2' | 'zui';
    /** The same as the shell's `log rate N`. 0 by default. */
    logsPerSecond?: number;
    /** When false, the screen changes and the device logs only because of a key or a command. */
    animate?: boolean;
}

/** After a longer stall, such as a suspended laptop, the board carries on instead of replaying what it missed. */
const MAX_CATCH_UP_MS = 2000;

/** Runs a {@link DemoBoard} in real time. Timers only say when to look at it, so their lateness never adds up. */
export class DemoDevice {
    private readonly board: DemoBoard;
    private epoch: number = performance.now();
    private timer: NodeJS.Timeout | undefined;
    private timerDue: number = Infinity;
    private disposed: boolean = false;

    constructor(private readonly send: (bytes: Uint8Array) => void, options: DemoDeviceOptions = {}) {
        this.board = new DemoBoard({
            baudRate: options.baudRate ?? 115200,
            dialect: options.dialect ?? 'u8g2',
            logsPerSecond: options.logsPerSecond ?? 0,
            animate: options.animate ?? true
        });
        this.schedule();
    }

    receive(bytes: Uint8Array): void {
        this.catchUp();
        this.board.receive(bytes);
        this.schedule();
    }

    /** A copy of the 1024-byte frame buffer. */
    snapshot(): Uint8Array {
        this.catchUp();
        return this.board.snapshot();
    }

    holdStill(still: boolean): void {
        this.board.holdStill(still);
    }

    dispose(): void {
        this.disposed = true;
        clearTimeout(this.timer);
    }

    private catchUp(): void {
        this.epoch += Math.max(0, this.elapsed() - this.board.nextActivity - MAX_CATCH_UP_MS);
        this.board.runUntil(this.elapsed());
    }

    private elapsed(): number {
        return performance.now() - this.epoch;
    }

    private schedule(): void {
        const due = this.board.nextActivity;
        if (!this.disposed && due < this.timerDue) {
            clearTimeout(this.timer);
            this.timerDue = due;
            this.timer = setTimeout(() => this.deliver(), Math.max(1, due - this.elapsed()));
        }
    }

    private deliver(): void {
        this.timerDue = Infinity;
        this.catchUp();
        const bytes = this.board.takeOutput();
        this.schedule();
        if (bytes.length > 0) {
            this.send(bytes);
        }
    }
}
