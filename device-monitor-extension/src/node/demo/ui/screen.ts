import { Canvas } from './canvas';

export type Key = 'up' | 'down' | 'left' | 'right' | 'ok' | 'back';
export type Press = 'short' | 'long';

/** The first row below the title bar. */
export const CONTENT_TOP = 12;

/** What the screens share. */
export interface UiState {
    battery: number;
    message: string;
    inverted: boolean;
    fahrenheit: boolean;
    snakeSpeed: number;
}

export interface Screen {
    readonly title: string;
    /** Up to three lines about its keys, shown by a long OK. */
    readonly hints: readonly string[];
    /** @param time milliseconds since boot; always 0 on a device that does not animate. */
    draw(canvas: Canvas, time: number): void;
    handleKey?(key: Key, press: Press): void;
    /** Another screen or a card is about to cover it. */
    suspend?(): void;
}

export interface MenuScreen extends Screen {
    readonly icon: readonly string[];
}
