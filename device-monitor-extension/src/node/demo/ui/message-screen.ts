import { Canvas, HEIGHT, WIDTH } from './canvas';
import { textWidth, wrapText } from './font';
import { CONTENT_TOP, MenuScreen, UiState } from './screen';

const TEXT_WIDTH = WIDTH - 4;
const LINE_HEIGHT = 10;
const MAX_LINES = 5;

export class MessageScreen implements MenuScreen {
    readonly title: string = 'Message';
    readonly hints: readonly string[] = ['In the shell:', 'display text WORDS', 'Back: menu'];
    readonly icon: readonly string[] = [
        '.#######.',
        '#.......#',
        '#.#####.#',
        '#.......#',
        '#.###...#',
        '#.......#',
        '.#.#####.',
        '.##......',
        '.#.......'
    ];

    constructor(private readonly state: UiState) { }

    draw(canvas: Canvas): void {
        const scale = textWidth(this.state.message) * 2 <= TEXT_WIDTH ? 2 : 1;
        const lines = wrapText(this.state.message, TEXT_WIDTH).slice(0, MAX_LINES);
        const top = (CONTENT_TOP + HEIGHT - (lines.length * LINE_HEIGHT - 2) * scale) >> 1;
        lines.forEach((line, row) => canvas.textCentered(WIDTH / 2, top + row * LINE_HEIGHT, line, scale));
    }
}
