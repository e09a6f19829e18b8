import { Command } from './command';
import { CommandLine } from './command-line';
import { complete } from './completion';
import { History } from './history';
import { KeystrokeDecoder } from './keystroke-decoder';
import { CLEAR_SCREEN } from './vt100';

const ctrl = (letter: string): string => String.fromCharCode(letter.charCodeAt(0) & 0x1f);
const cursorKey = (letter: string): string[] => [`\x1b[${letter}`, `\x1bO${letter}`];

/** Turns typed bytes into edits of the command line. */
export class LineEditor {
    private readonly decoder: KeystrokeDecoder = new KeystrokeDecoder();
    private readonly history: History = new History();
    private readonly bindings: ReadonlyArray<readonly [keystrokes: string[], edit: () => void]>;

    constructor(private readonly line: CommandLine, write: (text: string) => void, commands: readonly Command[]) {
        const recall = (text: string | undefined): void => text === undefined ? undefined : line.replace(text);
        this.bindings = [
            [['\t'], () => complete(line, commands, write)],
            [['\x7f', '\b'], () => line.remove(line.cursor - 1, line.cursor)],
            [['\x1b[3~', ctrl('D')], () => line.remove(line.cursor, line.cursor + 1)],
            [[...cursorKey('A'), ctrl('P')], () => recall(this.history.older(line.text))],
            [[...cursorKey('B'), ctrl('N')], () => recall(this.history.newer())],
            [[...cursorKey('C'), ctrl('F')], () => line.moveTo(line.cursor + 1)],
            [[...cursorKey('D'), ctrl('B')], () => line.moveTo(line.cursor - 1)],
            [[...cursorKey('H'), '\x1b[1~', ctrl('A')], () => line.moveTo(0)],
            [[...cursorKey('F'), '\x1b[4~', ctrl('E')], () => line.moveTo(line.text.length)],
            [[ctrl('K')], () => line.remove(line.cursor, line.text.length)],
            [[ctrl('U')], () => line.replace('')],
            [[ctrl('W')], () => line.remove(line.text.slice(0, line.cursor).trimEnd().lastIndexOf(' ') + 1, line.cursor)],
            [[ctrl('L')], () => {
                write(CLEAR_SCREEN);
                line.show();
            }],
            [[ctrl('C')], () => {
                this.history.rewind();
                line.finish();
                line.show();
            }]
        ];
    }

    /** @returns the command, when this byte has entered one. */
    type(byte: number): string | undefined {
        const keystroke = this.decoder.decode(byte) ?? '';
        if (keystroke === '\r') {
            const command = this.line.finish().trim();
            this.history.rewind();
            this.history.add(command);
            return command;
        }
        if (/^[ -~]$/.test(keystroke)) {
            this.history.rewind();
            this.line.insert(keystroke);
        } else {
            this.bindings.find(([keystrokes]) => keystrokes.includes(keystroke))?.[1]();
        }
        return undefined;
    }
}
