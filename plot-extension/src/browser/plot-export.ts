import { PlotModel } from '../common/plot-model';
import { seriesRows } from '../common/series-rows';
import { TABLE_FORMATS } from '../common/table-format';
import { seriesColor, themeColor } from './plot-theme';

const ROWS_PER_STEP = 10_000;
const LEGEND_HEIGHT = 24;

/** The points in view. `goOn` gets the share that is done, and resolves to false to cancel. */
export async function toCsv(model: PlotModel, goOn: (done: number) => Promise<boolean>): Promise<Blob | undefined> {
    const format = TABLE_FORMATS.get('.csv')!;
    const { shown, range: [start, end] } = model;
    const columns = ['Timestamp', ...shown.map(({ name }) => name)];
    const parts: Blob[] = [];
    let lines = [format.header(columns)];
    for (const row of seriesRows(shown, start, end)) {
        if (lines.push(format.row(columns, row)) >= ROWS_PER_STEP) {
            parts.push(new Blob([lines.join('')]));
            lines = [];
            if (!await goOn((Number(row[0]) - start) / (end - start))) {
                return undefined;
            }
        }
    }
    return new Blob([...parts, lines.join('')], { type: 'text/csv' });
}

/** The charts as they are shown, under the names of their series. */
export function toPng(model: PlotModel, charts: readonly HTMLCanvasElement[]): Promise<Blob> {
    let top = LEGEND_HEIGHT * devicePixelRatio;
    const image = new OffscreenCanvas(charts[0].width, charts.reduce((sum, chart) => sum + chart.height, top));
    const context = image.getContext('2d')!;
    context.fillStyle = themeColor('editor-background');
    context.fillRect(0, 0, image.width, image.height);
    context.font = `${top / 2}px sans-serif`;
    let left = top;
    [...model.series.keys()].forEach((name, index) => {
        if (!model.hidden.has(name)) {
            context.fillStyle = themeColor(seriesColor(index));
            context.fillText(name, left, top * 0.7);
            left += context.measureText(name).width + top;
        }
    });
    for (const chart of charts) {
        context.drawImage(chart, 0, top);
        top += chart.height;
    }
    return image.convertToBlob({ type: 'image/png' });
}
