import { Canvas, HEIGHT } from './canvas';
import { drawCube } from './cube';
import { CONTENT_TOP, Key, MenuScreen, Press, Screen, UiState } from './screen';
import { formatTemperature, temperatureAt } from './temperature';

const ROW_HEIGHT = 13;
const VISIBLE_ROWS = 4;
const MENU_WIDTH = 70;

export class HomeScreen implements Screen {
    readonly title: string = 'Boardside';
    readonly hints: readonly string[] = ['Up, Down: choose', 'OK: open', 'Hold Back: home'];
    private selected: number = 0;
    private firstVisible: number = 0;

    constructor(private readonly state: UiState, private readonly items: MenuScreen[], private readonly open: (item: Screen) => void) { }

    selectFirst(): void {
        this.select(0);
    }

    handleKey(key: Key, press: Press): void {
        const last = this.items.length - 1;
        if (key === 'up') {
            this.select(press === 'long' ? 0 : this.selected + last);
        } else if (key === 'down') {
            this.select(press === 'long' ? last : this.selected + 1);
        } else if (key === 'ok' || key === 'right') {
            this.open(this.items[this.selected]);
        }
    }

    draw(canvas: Canvas, time: number): void {
        this.items.slice(this.firstVisible, this.firstVisible + VISIBLE_ROWS).forEach((item, row) => {
            const top = CONTENT_TOP + row * ROW_HEIGHT;
            canvas.bitmap(3, top + 2, item.icon);
            canvas.text(17, top + 3, item.title);
        });
        canvas.roundBox(0, CONTENT_TOP + (this.selected - this.firstVisible) * ROW_HEIGHT, MENU_WIDTH, ROW_HEIGHT, 'invert');

        const thumb = (HEIGHT - CONTENT_TOP) / this.items.length;
        canvas.line(MENU_WIDTH + 3, CONTENT_TOP, MENU_WIDTH + 3, HEIGHT - 1, 2);
        canvas.box(MENU_WIDTH + 2, CONTENT_TOP + Math.round(this.selected * thumb), 3, Math.round(thumb));

        drawCube(canvas, 102, 33, time);
        canvas.textCentered(102, 56, formatTemperature(temperatureAt(time), this.state.fahrenheit));
    }

    private select(index: number): void {
        this.selected = index % this.items.length;
        this.firstVisible = Math.min(this.selected, Math.max(this.firstVisible, this.selected - VISIBLE_ROWS + 1));
    }
}
