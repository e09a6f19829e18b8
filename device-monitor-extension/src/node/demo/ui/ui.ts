import { Logger } from '../shell/logger';
import { Timeline } from '../timeline';
import { aboutScreen } from './about-screen';
import { Canvas, HEIGHT, WIDTH } from './canvas';
import { HomeScreen } from './home-screen';
import { MessageScreen } from './message-screen';
import { CONTENT_TOP, Key, Press, Screen, UiState } from './screen';
import { SensorScreen } from './sensor-screen';
import { SettingsScreen } from './settings-screen';
import { SnakeScreen } from './snake-screen';
import { drawTitleBar } from './title-bar';

/** Which screen is up, and the keys that mean the same on all of them. A frame is drawn only when somebody asks for it. */
export class Ui {
    readonly state: UiState = {
        battery: 87,
        message: 'Type "display text Hello" in the shell, and it shows up here.',
        inverted: false,
        fahrenheit: false,
        snakeSpeed: 2
    };
    /** It draws as if no time had passed. */
    isStill = false;
    private readonly message: MessageScreen = new MessageScreen(this.state);
    private readonly home: HomeScreen;
    private screen: Screen;
    private hintsShown: boolean = false;

    /** @param animation absent when nothing may move by itself. */
    constructor(private readonly animation: Timeline | undefined, logger: Logger) {
        const items = [
            new SensorScreen(this.state),
            new SnakeScreen(this.state, animation, logger),
            new SettingsScreen(this.state, logger),
            this.message,
            aboutScreen
        ];
        this.screen = this.home = new HomeScreen(this.state, items, item => this.open(item));
    }

    handleKey(key: Key, press: Press): void {
        if (key === 'back' && press === 'long') {
            this.home.selectFirst();
            this.open(this.home);
        } else if (this.hintsShown) {
            this.hintsShown = false;
        } else if (key === 'back') {
            this.open(this.home);
        } else if (key === 'ok' && press === 'long') {
            this.screen.suspend?.();
            this.hintsShown = true;
        } else {
            this.screen.handleKey?.(key, press);
        }
    }

    showMessage(text: string): void {
        this.state.message = text;
        this.open(this.message);
    }

    render(): Uint8Array {
        const canvas = new Canvas();
        const time = this.isStill ? 0 : this.animation?.uptime ?? 0;
        this.screen.draw(canvas, time);
        drawTitleBar(canvas, this.screen.title, this.state.battery, time);
        if (this.hintsShown) {
            canvas.panel(0, CONTENT_TOP, WIDTH, HEIGHT - CONTENT_TOP);
            this.screen.hints.forEach((hint, row) => canvas.textCentered(WIDTH / 2, 21 + row * 13, hint));
        }
        if (this.state.inverted) {
            canvas.box(0, 0, WIDTH, HEIGHT, 'invert');
        }
        return canvas.buffer;
    }

    private open(screen: Screen): void {
        this.screen.suspend?.();
        this.screen = screen;
        this.hintsShown = false;
    }
}
