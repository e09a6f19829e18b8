import { Canvas, HEIGHT, WIDTH } from './canvas';
import { Key, MenuScreen, UiState } from './screen';
import { formatTemperature, temperatureAt, temperatureLevel } from './temperature';

const SPANS_SECONDS = [5, 10, 20, 40];
const GRAPH_HEIGHT = 34;

export class SensorScreen implements MenuScreen {
    readonly title: string = 'Sensor';
    readonly hints: readonly string[] = ['Left: zoom out', 'Right: zoom in', 'OK: °C or °F'];
    readonly icon: readonly string[] = [
        '.........',
        '...#.....',
        '...#.....',
        '..#.#....',
        '###.#..##',
        '....#.#..',
        '.....#...',
        '.....#...'
    ];
    private zoom: number = 1;

    constructor(private readonly state: UiState) { }

    handleKey(key: Key): void {
        if (key === 'left') {
            this.zoom = Math.min(this.zoom + 1, SPANS_SECONDS.length - 1);
        } else if (key === 'right') {
            this.zoom = Math.max(this.zoom - 1, 0);
        } else if (key === 'ok') {
            this.state.fahrenheit = !this.state.fahrenheit;
        }
    }

    draw(canvas: Canvas, time: number): void {
        const span = SPANS_SECONDS[this.zoom];
        canvas.text(2, 14, formatTemperature(temperatureAt(time), this.state.fahrenheit), 2);
        canvas.textRight(WIDTH - 2, 18, `< ${span} s >`);

        // Whole samples, so that the curve slides without shimmering.
        const period = span * 1000 / WIDTH;
        const firstSample = Math.floor(time / period) - WIDTH;
        const rowAt = (x: number): number => HEIGHT - 1 - temperatureLevel((firstSample + x) * period, GRAPH_HEIGHT);
        for (let x = 0; x < WIDTH; x++) {
            canvas.line(x - 1, rowAt(x - 1), x, rowAt(x));
            if ((firstSample + x) % 2 === 0) {
                canvas.line(x, HEIGHT - 1, x, rowAt(x), 2);
            }
        }
    }
}
