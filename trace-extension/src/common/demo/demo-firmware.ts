import { Program } from '../etm/program';
import { Firmware, Place } from '../firmware';
import { DEMO_FUNCTIONS, Statement } from './demo-program';

export const DEMO_FILE = 'thermostat.c';
export const DEMO_HEADER = 'thermostat.h';

const START = 0x08000100;
const [PUSH, POP, CLEAR_COUNTER, COUNT, TEST] = [0xb510, 0xbd10, 0x2400, 0x3401, [0x682b, 0x2b00]];
const [IF_EQUAL, IF_NOT_EQUAL] = [0xd000, 0xd100];

/** The addresses of what runs before a statement's body, and after each round of it. */
export interface Placed {
    readonly statement: Statement;
    readonly before: readonly number[];
    readonly body: readonly Placed[];
    readonly after: readonly number[];
}

/** The demo program as source text and as real Thumb code, so that it needs no compiler. */
export class DemoFirmware implements Firmware {
    readonly program: Program;
    readonly functions = new Map<string, Placed>();
    readonly lines = [`#include "${DEMO_HEADER}"`];
    private readonly halfwords: number[] = [];
    private readonly places = new Map<number, Place>();

    /** `path` is where the caller puts the source text. */
    constructor(private readonly path?: string) {
        for (const [name, body] of Object.entries(DEMO_FUNCTIONS)) {
            this.lines.push('');
            const statement = { text: `void ${name}(void) {`, body };
            const before = this.emit(this.addLine(name, statement.text, 0), [PUSH]);
            const placed = body.map(inner => this.place(name, inner, 1));
            this.functions.set(name, { statement, before, body: placed, after: this.emit(this.addLine(name, '}', 0), [POP]) });
        }
        this.program = new Program([{ start: START, bytes: new Uint8Array(Uint16Array.from(this.halfwords).buffer) }]);
    }

    placeOf(address: number): Place {
        return this.places.get(address) ?? {};
    }

    sourceOf({ line = 0 }: Place): string | undefined {
        return this.lines[line - 1];
    }

    private get next(): number {
        return START + 2 * this.halfwords.length;
    }

    private place(name: string, statement: Statement, depth: number): Placed {
        const { text, code = [], calls, rounds, when } = statement;
        const line = this.addLine(name, text, depth);
        const before = calls ? this.emitCall(line, this.functions.get(calls)!.before[0])
            : this.emit(line, rounds ? [CLEAR_COUNTER] : when ? [...TEST, IF_EQUAL] : code);
        const top = this.next;
        const body = statement.body?.map(inner => this.place(name, inner, depth + 1)) ?? [];
        const offsetTo = (target: number, from: number): number => target - from - 4 >> 1;
        let after: number[] = [];
        if (when) {
            this.halfwords[(top - START) / 2 - 1] |= offsetTo(this.next, top - 2);
        } else if (statement.body) {
            after = this.emit(line, rounds
                ? [COUNT, 0x2c00 | rounds, IF_NOT_EQUAL | offsetTo(top, this.next + 4) & 0xff]
                : [0xe000 | offsetTo(top, this.next) & 0x7ff]);
        }
        if (statement.body) {
            this.addLine(name, '}', depth);
        }
        return { statement, before, body, after };
    }

    private addLine(name: string, text: string, depth: number): Place {
        return { function: name, file: DEMO_FILE, path: this.path, line: this.lines.push('    '.repeat(depth) + text) };
    }

    private emitCall(line: Place, target: number): number[] {
        const offset = target - this.next - 4;
        return this.emit(line, [0xf000 | offset >> 12 & 0x7ff, 0xf800 | offset >> 1 & 0x7ff]).slice(0, 1);
    }

    private emit(line: Place, code: readonly number[]): number[] {
        return code.map(halfword => {
            const address = this.next;
            this.places.set(address, line);
            this.halfwords.push(halfword);
            return address;
        });
    }
}
