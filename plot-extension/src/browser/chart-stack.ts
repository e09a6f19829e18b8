import { PlotModel } from '../common/plot-model';
import { Series } from '../common/series';
import { Chart, TIME_AXIS_HEIGHT } from './chart';

const MIN_CHART_HEIGHT = 60;
const ZOOM_PER_WHEEL_PIXEL = 0.002;
const PAN_PER_KEY = 0.1;

/** The charts of a plot, overlaid or split, with the mouse, touch and keys that move them. */
export class ChartStack {
    readonly node = document.createElement('div');
    private charts: Chart[] = [];
    private groups: Series[][] = [];

    constructor(private readonly model: PlotModel, onDidChange: () => void) {
        const listen = <K extends keyof HTMLElementEventMap>(type: K,
            handle: (event: HTMLElementEventMap[K], area: DOMRect) => void): void =>
            this.node.addEventListener(type, event => {
                if (this.charts.length > 0) {
                    handle(event, this.charts[0].area);
                    onDidChange();
                }
            });
        listen('wheel', (event, { left, width }) => {
            const factor = Math.exp((event.deltaY || event.deltaX) * (event.deltaMode === 0 ? 1 : 20) * ZOOM_PER_WHEEL_PIXEL);
            event.preventDefault();
            return event.shiftKey
                ? model.zoomY(model.yZoom / factor)
                : model.zoomTime(model.spanMs * factor, (event.clientX - left) / width);
        });
        listen('pointermove', ({ buttons, movementX, movementY, clientX }, { left, width, height }) => {
            if (buttons === 1) {
                model.pan(-movementX / width, movementY / height);
            }
            model.cursorTime = model.range[0] + (clientX - left) / width * model.spanMs;
        });
        listen('pointerleave', () => model.cursorTime = undefined);
        listen('keydown', ({ key }) => {
            const along = (less: string, more: string): number => (Number(key === more) - Number(key === less)) * PAN_PER_KEY;
            model.pan(along('ArrowLeft', 'ArrowRight'), along('ArrowDown', 'ArrowUp'));
        });
    }

    get canvases(): HTMLCanvasElement[] {
        return this.charts.map(chart => chart.canvas);
    }

    draw(): void {
        const { shown, split } = this.model;
        const groups = split ? shown.map(series => [series]) : shown.length > 0 ? [shown] : [];
        const previous = this.groups.flat();
        if (groups.length !== this.groups.length || shown.length !== previous.length ||
            shown.some((one, index) => one !== previous[index])) {
            this.reset();
            this.groups = groups;
            this.charts = groups.map((group, index) => new Chart(this.node, this.model, group, index === groups.length - 1));
        }
        const { clientWidth, clientHeight } = this.node;
        const height = Math.max(MIN_CHART_HEIGHT, Math.floor((clientHeight - TIME_AXIS_HEIGHT) / groups.length));
        this.charts.forEach((chart, index) => chart.draw(clientWidth, height + (index === groups.length - 1 ? TIME_AXIS_HEIGHT : 0)));
    }

    /** The next draw makes the charts anew, in the colours of the theme as it then is. */
    reset(): void {
        this.charts.splice(0).forEach(chart => chart.dispose());
        this.groups = [];
    }
}
