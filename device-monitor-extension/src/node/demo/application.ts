import { Logger } from './shell/logger';
import { Timeline } from './timeline';
import { Key, Press } from './ui/screen';
import { temperatureAt } from './ui/temperature';
import { Ui } from './ui/ui';

export interface ApplicationOptions {
    readonly logsPerSecond: number;
    readonly animate: boolean;
}

export const MAX_LOGS_PER_SECOND = 1000;
const LOW_BATTERY_PERCENT = 10;
const LONG_PRESS_MS = 550;
const STATUS_PERIOD_MS = 5000;

/** What the firmware does beside its shell: keys, the battery and the periodic logs. */
export class Application {
    readonly ui: Ui;
    private readonly pressedAt: Map<Key, number> = new Map();
    private sensorSequence: number = 0;
    private stopSensorLog: (() => void) | undefined;

    constructor(private readonly timeline: Timeline, private readonly logger: Logger, options: ApplicationOptions) {
        this.ui = new Ui(options.animate ? timeline : undefined, logger);
        logger.log('inf', 'app', 'display ready');
        logger.log('inf', 'app', 'storage ready');
        this.setLogRate(options.logsPerSecond);
        if (options.animate) {
            timeline.every(STATUS_PERIOD_MS, () =>
                logger.log('inf', 'app', `up ${Math.round(timeline.uptime / 1000)} s, battery ${this.ui.state.battery}%`));
        }
    }

    click(key: Key, press: Press): void {
        this.logger.log('inf', 'ui', `key ${key} ${press}`);
        this.ui.handleKey(key, press);
    }

    press(key: Key): void {
        this.pressedAt.set(key, this.timeline.now);
    }

    release(key: Key): void {
        const since = this.pressedAt.get(key);
        if (since !== undefined) {
            this.pressedAt.delete(key);
            this.click(key, this.timeline.now - since >= LONG_PRESS_MS ? 'long' : 'short');
        }
    }

    setBattery(percent: number): void {
        this.ui.state.battery = percent;
        if (percent <= LOW_BATTERY_PERCENT) {
            this.logger.log('wrn', 'battery', 'low');
        }
    }

    setLogRate(perSecond: number): void {
        this.stopSensorLog?.();
        if (perSecond > 0) {
            this.stopSensorLog = this.timeline.every(1000 / Math.min(perSecond, MAX_LOGS_PER_SECOND), () => this.logSensor());
        }
    }

    private logSensor(): void {
        this.logger.log('inf', 'sensor', `temp=${Math.round(temperatureAt(this.timeline.uptime) * 10)} seq=${this.sensorSequence++}`);
    }
}
