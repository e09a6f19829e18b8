import { Logger } from '../shell/logger';
import { Canvas, WIDTH } from './canvas';
import { CONTENT_TOP, Key, MenuScreen, Press, UiState } from './screen';

interface Setting {
    readonly label: string;
    /** Values run from 0 to this. With 1 it is a switch, with more a slider. */
    readonly max: number;
    get(state: UiState): number;
    set(state: UiState, value: number): void;
}

const SETTINGS: readonly Setting[] = [
    { label: 'Invert', max: 1, get: state => Number(state.inverted), set: (state, value) => state.inverted = value > 0 },
    { label: 'Fahrenheit', max: 1, get: state => Number(state.fahrenheit), set: (state, value) => state.fahrenheit = value > 0 },
    { label: 'Snake speed', max: 6, get: state => state.snakeSpeed, set: (state, value) => state.snakeSpeed = value }
];
const ROW_HEIGHT = 17;
const RIGHT_EDGE = WIDTH - 4;

export class SettingsScreen implements MenuScreen {
    readonly title: string = 'Settings';
    readonly hints: readonly string[] = ['Up, Down: choose', 'Left, Right: change', 'Hold them: all the way'];
    readonly icon: readonly string[] = [
        '..##.....',
        '#########',
        '..##.....',
        '......##.',
        '#########',
        '......##.',
        '...##....',
        '#########',
        '...##....'
    ];
    private selected: number = 0;

    constructor(private readonly state: UiState, private readonly logger: Logger) { }

    handleKey(key: Key, press: Press): void {
        if (key === 'up' || key === 'down') {
            this.selected = (this.selected + (key === 'up' ? SETTINGS.length - 1 : 1)) % SETTINGS.length;
            return;
        }
        const { label, max, get, set } = SETTINGS[this.selected];
        const before = get(this.state);
        const step = (press === 'long' ? max : 1) * (key === 'left' ? -1 : 1);
        const after = key === 'ok' ? (before + 1) % (max + 1) : Math.max(0, Math.min(max, before + step));
        if (after !== before) {
            set(this.state, after);
            this.logger.log('inf', 'settings', `${label} = ${after}`);
        }
    }

    draw(canvas: Canvas): void {
        SETTINGS.forEach((setting, row) => {
            const top = CONTENT_TOP + row * ROW_HEIGHT;
            canvas.text(4, top + 5, setting.label);
            (setting.max === 1 ? drawSwitch : drawSlider)(canvas, top + 4, setting.get(this.state) / setting.max);
        });
        canvas.roundBox(0, CONTENT_TOP + this.selected * ROW_HEIGHT + 1, WIDTH, ROW_HEIGHT - 2, 'invert');
    }
}

function drawSwitch(canvas: Canvas, top: number, position: number): void {
    canvas.textRight(RIGHT_EDGE - 22, top + 1, position > 0 ? 'on' : 'off');
    canvas.panel(RIGHT_EDGE - 18, top, 18, 9);
    canvas.box(RIGHT_EDGE - 16 + position * 8, top + 2, 6, 5);
}

function drawSlider(canvas: Canvas, top: number, position: number): void {
    const left = RIGHT_EDGE - 45;
    const knob = Math.round(position * 42);
    canvas.line(left, top + 4, RIGHT_EDGE - 1, top + 4, 2);
    canvas.box(left, top + 3, knob, 3);
    canvas.box(left + knob, top, 3, 9);
}
