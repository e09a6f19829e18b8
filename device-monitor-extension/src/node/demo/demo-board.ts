import { Application, ApplicationOptions } from './application';
import { applicationCommands } from './commands/application-commands';
import { Dialect, dialectCommands } from './commands/dialect-commands';
import { kernelCommand } from './commands/kernel-command';
import { Logger } from './shell/logger';
import { Shell } from './shell/shell';
import { Timeline } from './timeline';
import { Wire } from './wire';

export interface DemoBoardOptions extends ApplicationOptions {
    readonly baudRate: number;
    readonly dialect: Dialect;
}

interface Firmware {
    readonly shell: Shell;
    readonly application: Application;
}

/** The whole device in simulated time: the same input at the same times always gives the same output. */
export class DemoBoard {
    private readonly timeline: Timeline = new Timeline();
    private readonly rx: Wire;
    private readonly tx: Wire;
    private firmware: Firmware;
    private isStill = false;

    constructor(private readonly options: DemoBoardOptions) {
        this.rx = new Wire(options.baudRate);
        this.tx = new Wire(options.baudRate);
        this.firmware = this.boot();
    }

    /** When something happens next without more input, or `Infinity`. */
    get nextActivity(): number {
        return Math.min(this.timeline.nextEvent, this.rx.nextArrival, this.tx.nextArrival);
    }

    /** When the last byte that it has written so far will have left. */
    get sendsUntil(): number {
        return this.tx.drainedAt(0);
    }

    runUntil(time: number): void {
        while (this.rx.nextArrival <= time) {
            this.timeline.runUntil(this.rx.nextArrival);
            this.rx.take(this.timeline.now).forEach(byte => this.firmware.shell.receive(byte));
        }
        this.timeline.runUntil(time);
    }

    receive(bytes: Uint8Array): void {
        this.rx.put(bytes, this.timeline.now);
    }

    takeOutput(): Uint8Array {
        return this.tx.take(this.timeline.now);
    }

    snapshot(): Uint8Array {
        return this.firmware.application.ui.render();
    }

    holdStill(still: boolean): void {
        this.firmware.application.ui.isStill = this.isStill = still;
    }

    private boot(): Firmware {
        this.timeline.restart();
        const logger = new Logger(this.timeline);
        logger.printk('*** Booting Zephyr OS build v4.3.0 ***');
        const application = new Application(this.timeline, logger, this.options);
        application.ui.isStill = this.isStill;
        const shell = new Shell(this.timeline, this.tx, logger, [
            ...dialectCommands(this.options.dialect, application),
            ...applicationCommands(application, logger),
            kernelCommand(this.timeline, () => {
                this.firmware = this.boot();
            })
        ]);
        return { shell, application };
    }
}
