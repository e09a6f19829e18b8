import { Canvas, WIDTH } from './canvas';

const BATTERY_LEFT = WIDTH - 16;
const BATTERY_FILL = 10;

export function drawTitleBar(canvas: Canvas, title: string, battery: number, time: number): void {
    canvas.text(2, 1, title);
    const seconds = Math.floor(time / 1000);
    canvas.textCentered(67, 1, `${Math.floor(seconds / 60) % 60}:${String(seconds % 60).padStart(2, '0')}`);
    canvas.textRight(BATTERY_LEFT - 2, 1, `${battery}%`);
    canvas.panel(BATTERY_LEFT, 1, BATTERY_FILL + 4, 7);
    canvas.box(BATTERY_LEFT + BATTERY_FILL + 4, 3, 1, 3);
    canvas.box(BATTERY_LEFT + 2, 3, Math.ceil(battery / 100 * BATTERY_FILL), 3);
    canvas.line(0, 10, WIDTH - 1, 10);
}
