import { glyph, textWidth } from './font';

export const WIDTH = 128;
export const HEIGHT = 64;

type Ink = 'on' | 'off' | 'invert';

const INKS: Record<Ink, (byte: number, mask: number) => number> = {
    on: (byte, mask) => byte | mask,
    off: (byte, mask) => byte & ~mask,
    invert: (byte, mask) => byte ^ mask
};

/** Draws into an SSD1306 buffer, where a byte is eight pixels of one column. What falls outside is clipped. */
export class Canvas {
    readonly buffer: Uint8Array = new Uint8Array(WIDTH * HEIGHT / 8);

    pixel(x: number, y: number, ink: Ink = 'on'): void {
        if (x >= 0 && x < WIDTH && y >= 0 && y < HEIGHT) {
            const index = (y >> 3) * WIDTH + x;
            this.buffer[index] = INKS[ink](this.buffer[index], 1 << (y & 7));
        }
    }

    box(x: number, y: number, width: number, height: number, ink: Ink = 'on'): void {
        for (let row = y; row < y + height; row++) {
            for (let column = x; column < x + width; column++) {
                this.pixel(column, row, ink);
            }
        }
    }

    roundBox(x: number, y: number, width: number, height: number, ink: Ink = 'on'): void {
        this.box(x + 1, y, width - 2, 1, ink);
        this.box(x, y + 1, width, height - 2, ink);
        this.box(x + 1, y + height - 1, width - 2, 1, ink);
    }

    /** An outline that hides what was under it. */
    panel(x: number, y: number, width: number, height: number): void {
        this.roundBox(x, y, width, height);
        this.box(x + 1, y + 1, width - 2, height - 2, 'off');
    }

    /** Lights every `spacing`th pixel between two points. */
    line(x0: number, y0: number, x1: number, y1: number, spacing: number = 1): void {
        const steps = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0), 1);
        for (let step = 0; step <= steps; step += spacing) {
            this.pixel(Math.round(x0 + (x1 - x0) * step / steps), Math.round(y0 + (y1 - y0) * step / steps));
        }
    }

    /** @param rows `#` for a lit pixel. */
    bitmap(x: number, y: number, rows: readonly string[], scale: number = 1): void {
        rows.forEach((row, down) => {
            for (let across = row.indexOf('#'); across >= 0; across = row.indexOf('#', across + 1)) {
                this.box(x + across * scale, y + down * scale, scale, scale);
            }
        });
    }

    text(x: number, y: number, text: string, scale: number = 1): void {
        for (const character of text) {
            const rows = glyph(character);
            this.bitmap(x, y, rows, scale);
            x += (rows[0].length + 1) * scale;
        }
    }

    textCentered(middle: number, y: number, text: string, scale: number = 1): void {
        this.text(middle - (textWidth(text) * scale >> 1), y, text, scale);
    }

    textRight(right: number, y: number, text: string): void {
        this.text(right - textWidth(text), y, text);
    }
}
