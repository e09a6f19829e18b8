const [SE, BREAK, SB, WILL, WONT, DO, DONT, IAC] = [240, 243, 250, 251, 252, 253, 254, 255];
const [BINARY, ECHO, SUPPRESS_GO_AHEAD] = [0, 1, 3];
const [NUL, LF, CR] = [0, 10, 13];

export const TELNET_BREAK = Uint8Array.of(IAC, BREAK);

/** Takes Telnet's commands out of a stream that is cut anywhere. It only ever answers, so a raw TCP port sees none of them. */
export class TelnetCodec {
    private state: 'data' | 'after-cr' | 'command' | 'subnegotiation' | 'subnegotiation-command' | number = 'data';
    /** The options that are on, for each direction. */
    private readonly ours = new Set<number>();
    private readonly theirs = new Set<number>();
    private negotiated = false;

    constructor(private readonly answer: (bytes: Uint8Array) => void) { }

    decode(chunk: Uint8Array): Uint8Array {
        const data = new Uint8Array(chunk.length);
        let length = 0;
        for (const byte of chunk) {
            if (this.isData(byte)) {
                data[length++] = byte;
            }
        }
        return data.subarray(0, length);
    }

    encode(bytes: Uint8Array): Uint8Array {
        const padsCr = this.negotiated && !this.ours.has(BINARY);
        return Uint8Array.from([...bytes].flatMap((byte, at) =>
            byte === IAC ? [IAC, IAC] : byte === CR && padsCr && bytes[at + 1] !== LF ? [CR, NUL] : [byte]));
    }

    private isData(byte: number): boolean {
        const { state } = this;
        if (state === 'data' || state === 'after-cr') {
            this.state = byte === IAC ? 'command' : byte === CR && !this.theirs.has(BINARY) ? 'after-cr' : 'data';
            return byte !== IAC && !(state === 'after-cr' && byte === NUL);
        }
        if (state === 'command') {
            this.state = byte === SB ? 'subnegotiation' : byte >= WILL && byte <= DONT ? byte : 'data';
            return byte === IAC;
        }
        if (typeof state === 'number') {
            this.state = 'data';
            this.negotiate(state, byte);
        } else if (state === 'subnegotiation') {
            this.state = byte === IAC ? 'subnegotiation-command' : state;
        } else {
            this.state = byte === SE ? 'data' : 'subnegotiation';
        }
        return false;
    }

    /** A request for what already holds gets no answer, or two ends could answer each other for ever. */
    private negotiate(verb: number, option: number): void {
        const aboutUs = verb === DO || verb === DONT;
        const enabled = aboutUs ? this.ours : this.theirs;
        const wanted = verb === DO || verb === WILL;
        this.negotiated = true;
        if (wanted !== enabled.has(option)) {
            const agreed = wanted && (option === BINARY || option === SUPPRESS_GO_AHEAD || (option === ECHO && !aboutUs));
            enabled[agreed ? 'add' : 'delete'](option);
            this.answer(Uint8Array.of(IAC, aboutUs ? agreed ? WILL : WONT : agreed ? DO : DONT, option));
        }
    }
}
