const ESCAPE = '\x1b';
const UNFINISHED_SEQUENCE = /^(|O|\[[\d;]{0,8})$/;

/** Groups bytes into keystrokes: a character, a whole escape sequence, or `\r` for any kind of line end. */
export class KeystrokeDecoder {
    private sequence: string = '';
    private lineEnd: string | undefined;

    decode(byte: number): string | undefined {
        const character = String.fromCharCode(byte);
        if (this.sequence !== '' || character === ESCAPE) {
            return this.continueSequence(character);
        }
        if (character !== '\r' && character !== '\n') {
            this.lineEnd = undefined;
            return character;
        }
        // Whichever of CR and LF comes first ends lines, so a pair of them counts once.
        this.lineEnd ??= character;
        return character === this.lineEnd ? '\r' : undefined;
    }

    private continueSequence(character: string): string | undefined {
        const sequence = this.sequence + character;
        const unfinished = UNFINISHED_SEQUENCE.test(sequence.slice(1));
        this.sequence = unfinished ? sequence : '';
        return unfinished ? undefined : sequence;
    }
}
