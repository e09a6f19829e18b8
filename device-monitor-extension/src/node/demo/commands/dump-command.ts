import { Command, Console } from '../shell/command';
import { HEIGHT, WIDTH } from '../ui/canvas';
import { Ui } from '../ui/ui';

const BYTES_PER_LINE = 64;

export function dumpCommand(ui: Ui, { numbered }: { numbered: boolean }): Command {
    let sequence = 0;
    const run = (console: Console): void => {
        const frame = Buffer.from(ui.render());
        console.print(`DUMP_DISP ${WIDTH} ${HEIGHT} BUF ${frame.length} FMT SSD1306_PAGE ORI 0${numbered ? ` SEQ ${++sequence}` : ''}`);
        for (let offset = 0; offset < frame.length; offset += BYTES_PER_LINE) {
            console.print(`DUMP ${frame.toString('hex', offset, offset + BYTES_PER_LINE)}`);
        }
        console.print('DUMP_END');
    };
    return { name: 'dump', help: 'Dump framebuffer', run };
}
