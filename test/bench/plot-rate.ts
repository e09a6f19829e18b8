import { setTimeout } from 'node:timers/promises';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { Result } from './result';

const SETTLE_MS = 5000;
const LEAST_FPS = 30;

/** Resolves to the screen refreshes a second: with nothing to draw, and then with new points and a redraw for each. */
const MEASURE = `(async () => {
    const shell = ${theiaService('ApplicationShell')};
    const widget = shell.getWidgetById('boardside-device-plot');
    let next = 0;
    const append = count => {
        const times = Float64Array.from({ length: count }, (_, at) => 1e12 + next + at);
        for (let series = 0; series < 8; series++) {
            widget.model.append('s' + series, times, times.map(time => Math.sin(time / 5e4 + series) * (series + 1) + Math.random()));
        }
        next += count;
    };
    const rate = async step => {
        const start = await new Promise(requestAnimationFrame);
        let [frames, now] = [0, start];
        for (; now - start < 5000; frames++) {
            step();
            now = await new Promise(requestAnimationFrame);
        }
        return frames * 1000 / (now - start);
    };
    append(1e6);
    widget.model.fit();
    widget.redraw();
    await new Promise(resolve => setTimeout(resolve, ${SETTLE_MS}));
    return [await rate(() => undefined), await rate(() => (append(1000), widget.redraw()))];
})()`;

export async function plotRate(): Promise<Result> {
    const [ide, browser] = await Promise.all([startIde({ folder: null }), launchBrowser()]);
    try {
        const page = await openPage(browser, ide.url);
        await new MonitorPage(page).execute('boardside.deviceMonitor.openPlot');
        await setTimeout(SETTLE_MS);
        const [idle, drawing] = await page.evaluate<number[]>(MEASURE);
        return {
            what: 'Plot of 8 × a million points', ours: `${drawing.toFixed(0)} frames/s`, beside: `an idle page: ${idle.toFixed(0)}/s`,
            outcome: `${(drawing / idle).toFixed(2)}×`, goal: `≥ ${LEAST_FPS}/s`, met: drawing >= LEAST_FPS
        };
    } finally {
        await Promise.all([browser.close(), ide.stop()]);
    }
}
