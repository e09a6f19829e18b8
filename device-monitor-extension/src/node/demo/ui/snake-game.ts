export type Cell = readonly [x: number, y: number];

export const FIELD_COLUMNS = 32;
export const FIELD_ROWS = 13;
const MAX_QUEUED_TURNS = 2;

const same = (a: Cell, b: Cell): boolean => a[0] === b[0] && a[1] === b[1];

/** The rules. The edges wrap around, which is kinder at five frames a second. */
export class SnakeGame {
    /** Head first. */
    readonly body: Cell[] = [[8, 6], [7, 6], [6, 6], [5, 6], [4, 6]];
    food: Cell = [20, 6];
    score: number = 0;
    over: boolean = false;
    /** The present heading, then the turns that wait for the next steps. */
    private readonly headings: Cell[] = [[1, 0]];

    constructor(private seed: number) { }

    turn(heading: Cell): void {
        const [x, y] = this.headings[this.headings.length - 1];
        const rightAngle = x * heading[0] + y * heading[1] === 0;
        if (rightAngle && this.headings.length <= MAX_QUEUED_TURNS) {
            this.headings.push(heading);
        }
    }

    step(): void {
        if (this.headings.length > 1) {
            this.headings.shift();
        }
        const [[x, y], [dx, dy]] = [this.body[0], this.headings[0]];
        const head: Cell = [(x + dx + FIELD_COLUMNS) % FIELD_COLUMNS, (y + dy + FIELD_ROWS) % FIELD_ROWS];
        if (this.body.slice(0, -1).some(cell => same(cell, head))) {
            this.over = true;
            return;
        }
        this.body.unshift(head);
        if (same(head, this.food)) {
            this.score++;
            this.placeFood();
        } else {
            this.body.pop();
        }
    }

    private placeFood(): void {
        const free = Array.from({ length: FIELD_COLUMNS * FIELD_ROWS }, (_, n): Cell => [n % FIELD_COLUMNS, Math.floor(n / FIELD_COLUMNS)])
            .filter(cell => !this.body.some(part => same(part, cell)));
        this.seed = (Math.imul(this.seed, 1664525) + 1013904223) >>> 0;
        this.food = free[Math.floor(this.seed / 2 ** 32 * free.length)] ?? this.food;
        this.over = free.length === 0;
    }
}
