import { messageOfLine } from '../log/log-line';

const NUMBER = String.raw`[-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?|nan|inf|ovf)`;
const FIELD = new RegExp(String.raw`[\s,;]*(?:([\p{L}_][\p{L}\d_./-]{0,63})[:=] *)?(${NUMBER})(?:[\s,;]+|$)`, 'iuy');
/** Teleplot's own time and unit are passed over. Its other flags mean text, XY or "do not plot". */
const TELEPLOT = new RegExp(String.raw`^>([^:|]{1,64}):(?:\d+:)? *(${NUMBER})(?:§[^|]*)?(?:\|g)?\s*$`, 'i');
const MAX_LINE_LENGTH = 2048;

export type PlotValues = [name: string, value: number][];

/** The numbers of a line that holds nothing else, after any header of Zephyr's logger. NaN is a gap. */
export function parsePlotLine(text: string): PlotValues {
    return text.length > MAX_LINE_LENGTH ? [] : parse(text) ?? parse(messageOfLine(text)) ?? [];
}

function parse(text: string): PlotValues | undefined {
    const teleplot = TELEPLOT.exec(text);
    if (teleplot) {
        return [[teleplot[1], Number(teleplot[2])]];
    }
    const values: PlotValues = [];
    for (FIELD.lastIndex = 0; FIELD.lastIndex < text.length;) {
        const field = FIELD.exec(text);
        if (!field) {
            return undefined;
        }
        values.push([field[1] ?? `value ${values.length + 1}`, Number(field[2])]);
    }
    return values;
}
