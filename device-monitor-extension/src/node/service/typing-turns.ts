import { DeviceError } from '../../common/device-error';

const IDLE_TURN_MS = 10_000;
const MAX_WAITING_BYTES = 64 * 1024;
const [CTRL_C, BACKSPACE, DELETE] = ['\x03', '\b', '\x7f'];

export interface Typist {
    readonly needs: { readonly sending?: boolean };
    tell(message: string): void;
}

interface Input {
    readonly typist: Typist;
    readonly bytes: Uint8Array;
    /** What was typed, where the bytes are keystrokes and not a whole message. */
    readonly keystrokes: string;
    settle(written: Promise<void>): void;
}

/** Where keystrokes go straight to the device, one window's input waits until another has ended its line or its file. */
export class TypingTurns {
    private turn?: { readonly typist: Typist; characters: number; lastInputAt: number };
    private waiting: Input[] = [];
    private timer?: NodeJS.Timeout;

    constructor(private readonly write: (typist: Typist, bytes: Uint8Array) => Promise<void>, private readonly idleMs = IDLE_TURN_MS) { }

    get holder(): Typist | undefined {
        return this.turn?.typist;
    }

    send(typist: Typist, bytes: Uint8Array, keystrokes = ''): Promise<void> {
        if (keystrokes === CTRL_C) {
            this.drop(typist);
            this.turn = undefined;
        }
        const held = this.waiting.filter(input => input.typist === typist);
        if (held.reduce((sum, input) => sum + input.bytes.length + 1, 0) > MAX_WAITING_BYTES) {
            throw new DeviceError('shell-in-use', 'That was not sent: too much waits for another window\'s line to end. Ctrl+C drops it.');
        }
        if (held.length === 0 && this.isTakenFrom(typist) && this.patienceLeftMs > 0) {
            typist.tell('Another window is in the middle of a line or a file. Your input is sent after it.');
        }
        return new Promise(settle => {
            this.waiting[keystrokes === CTRL_C ? 'unshift' : 'push']({ typist, bytes, keystrokes, settle });
            this.advance();
        });
    }

    /** Call when the device's line has been emptied by other means. */
    endTurn(): void {
        this.turn = undefined;
        this.advance();
    }

    /** What waits was meant for a connection that has ended. */
    reset(): void {
        this.waiting.splice(0).forEach(cancel);
        this.endTurn();
    }

    leave(typist: Typist): void {
        this.drop(typist);
        if (this.turn?.typist === typist) {
            this.turn.lastInputAt = -Infinity;
        }
        this.advance();
    }

    /** Sends all that may go now. Call when a window has stopped sending a file. */
    advance(): void {
        clearTimeout(this.timer);
        for (;;) {
            if (this.turn?.characters === 0 && !this.turn.typist.needs.sending) {
                this.turn = undefined;
            }
            const next = this.waiting.findIndex(({ typist }) => !this.isTakenFrom(typist));
            if (next >= 0) {
                this.pass(this.waiting.splice(next, 1)[0]);
            } else if (this.waiting.length === 0) {
                return;
            } else if (this.patienceLeftMs > 0) {
                this.timer = setTimeout(() => this.advance(), this.patienceLeftMs).unref();
                return;
            } else {
                this.takeOver();
            }
        }
    }

    private get patienceLeftMs(): number {
        return this.turn ? this.turn.lastInputAt + this.idleMs - performance.now() : 0;
    }

    private isTakenFrom(typist: Typist): boolean {
        return this.turn !== undefined && this.turn.typist !== typist;
    }

    private pass({ typist, bytes, keystrokes, settle }: Input): void {
        this.turn = { typist, characters: lineLengthAfter(this.turn?.characters ?? 0, keystrokes), lastInputAt: performance.now() };
        settle(this.write(typist, bytes));
    }

    /** A line ending would run the half command, and Ctrl+C could stop the firmware's program. */
    private takeOver(): void {
        const { typist, characters } = this.turn!;
        this.turn = undefined;
        if (characters > 0) {
            typist.tell('Your unfinished line was erased, because another window wants to type.');
            this.write(typist, Buffer.from(BACKSPACE.repeat(characters))).catch(() => undefined);
        }
    }

    private drop(typist: Typist): void {
        this.waiting.filter(input => input.typist === typist).forEach(cancel);
        this.waiting = this.waiting.filter(input => input.typist !== typist);
    }
}

function cancel({ settle }: Input): void {
    settle(Promise.reject(new DeviceError('cancelled', 'The rest was dropped while it waited for another window.')));
}

function lineLengthAfter(before: number, keystrokes: string): number {
    return [...keystrokes].reduce((length, key) =>
        /[\r\n\x03]/.test(key) ? 0 : key === BACKSPACE || key === DELETE ? Math.max(0, length - 1) : length + 1, before);
}
