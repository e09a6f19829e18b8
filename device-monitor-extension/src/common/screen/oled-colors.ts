import { Picture, Rotation } from './picture';

type Rgb = readonly [number, number, number];

const WHITE: Rgb = [240, 246, 255];
const BLUE: Rgb = [110, 210, 255];
const YELLOW: Rgb = [255, 220, 70];
const GREEN: Rgb = [120, 255, 150];
/** Two-colour modules have a yellow band across the top quarter of the glass. */
const BAND_SHARE = 0.25;

/** The colour of a lit pixel, by how far down the glass it is, from 0 to 1. */
const PALETTES = {
    'white': (): Rgb => WHITE,
    'blue': (): Rgb => BLUE,
    'yellow': (): Rgb => YELLOW,
    'green': (): Rgb => GREEN,
    'yellow-blue': (depth: number): Rgb => depth < BAND_SHARE ? YELLOW : BLUE
};

export type OledColor = keyof typeof PALETTES;
export const OLED_COLORS = Object.keys(PALETTES) as OledColor[];

/** RGBA bytes. The band of a two-colour module turns with the picture. */
export function colorize({ width, height, pixels }: Picture, color: OledColor, rotation: Rotation): Uint8ClampedArray<ArrayBuffer> {
    const rgba = new Uint8ClampedArray(pixels.length * 4);
    pixels.forEach((lit, at) => {
        if (lit) {
            const across = rotation % 180 === 0 ? (Math.floor(at / width) + 0.5) / height : (at % width + 0.5) / width;
            rgba.set(PALETTES[color](rotation === 90 || rotation === 180 ? 1 - across : across), at * 4);
        }
        rgba[at * 4 + 3] = 255;
    });
    return rgba;
}
