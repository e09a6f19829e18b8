import { Canvas, WIDTH } from './canvas';
import { MenuScreen } from './screen';

export const aboutScreen: MenuScreen = {
    title: 'About',
    hints: ['Back: menu', 'Hold Back: home', 'Hold OK: these hints'],
    icon: [
        '..#####..',
        '.###.###.',
        '#########',
        '###..####',
        '####.####',
        '####.####',
        '###...###',
        '.#######.',
        '..#####..'
    ],
    draw(canvas: Canvas): void {
        canvas.textCentered(WIDTH / 2, 16, 'Boardside', 2);
        canvas.textCentered(WIDTH / 2, 35, 'demo device');
        canvas.line(16, 47, WIDTH - 16, 47, 2);
        canvas.textCentered(WIDTH / 2, 52, 'Hold OK for hints');
    }
};
