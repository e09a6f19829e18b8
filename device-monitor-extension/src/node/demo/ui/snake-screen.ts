import { Logger } from '../shell/logger';
import { Timeline } from '../timeline';
import { Canvas, WIDTH } from './canvas';
import { CONTENT_TOP, Key, MenuScreen, UiState } from './screen';
import { Cell, SnakeGame } from './snake-game';

const HEADINGS: Partial<Record<Key, Cell>> = { up: [0, -1], down: [0, 1], left: [-1, 0], right: [1, 0] };
const CELL = 4;
const SLOWEST_STEP_MS = 400;
const MS_PER_SPEED = 50;

export class SnakeScreen implements MenuScreen {
    readonly hints: readonly string[] = ['Arrows: steer', 'OK: play or pause', 'The edges wrap around'];
    readonly icon: readonly string[] = [
        '.####..#.',
        '##.##....',
        '##.......',
        '#######..',
        '.#######.',
        '......##.',
        '########.',
        '#######..'
    ];
    private game: SnakeGame = new SnakeGame(0);
    private playing: boolean = false;
    private stopStepping: (() => void) | undefined;

    /** @param animation without it, the snake takes one step for each arrow. */
    constructor(private readonly state: UiState, private readonly animation: Timeline | undefined, private readonly logger: Logger) { }

    get title(): string {
        return this.playing ? `Score ${this.game.score}` : 'Snake';
    }

    handleKey(key: Key): void {
        const heading = HEADINGS[key];
        if (!heading && this.playing) {
            this.suspend();
        } else if (!heading) {
            this.play();
        } else if (!this.game.over) {
            this.play();
            this.game.turn(heading);
            if (!this.animation) {
                this.step();
            }
        }
    }

    suspend(): void {
        this.playing = false;
        this.stopStepping?.();
    }

    draw(canvas: Canvas): void {
        const { body, food, over, score } = this.game;
        body.forEach(([x, y], index) => {
            const [nextX, nextY] = body[index + 1] ?? [x, y];
            const [dx, dy] = Math.abs(nextX - x) + Math.abs(nextY - y) > 1 ? [0, 0] : [nextX - x, nextY - y];
            canvas.box(x * CELL, CONTENT_TOP + y * CELL, CELL - 1, CELL - 1);
            canvas.box(x * CELL + dx, CONTENT_TOP + y * CELL + dy, CELL - 1, CELL - 1);
        });
        canvas.bitmap(food[0] * CELL, CONTENT_TOP + food[1] * CELL, ['.#.', '#.#', '.#.']);
        if (!this.playing) {
            canvas.panel(14, 46, WIDTH - 28, 15);
            canvas.textCentered(WIDTH / 2, 50, over ? `Game over: ${score}` : 'Press OK to play');
        }
    }

    private play(): void {
        if (this.game.over) {
            this.game = new SnakeGame(Math.floor(this.animation?.uptime ?? 0));
        }
        if (!this.playing) {
            this.playing = true;
            this.stopStepping = this.animation?.every(SLOWEST_STEP_MS - this.state.snakeSpeed * MS_PER_SPEED, () => this.step());
        }
    }

    private step(): void {
        this.game.step();
        if (this.game.over) {
            this.suspend();
            this.logger.log('wrn', 'snake', `game over, score ${this.game.score}`);
        }
    }
}
