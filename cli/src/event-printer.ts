import { addressesIn } from '@boardside/device-monitor-extension/lib/common/crash/code-address';
import { Crash, CrashDetector } from '@boardside/device-monitor-extension/lib/common/crash/crash-detector';
import { CrashFrame, describeCrash, describeFrame, isInCode } from '@boardside/device-monitor-extension/lib/common/crash/crash-frame';
import { LogFields, parseLogFields } from '@boardside/device-monitor-extension/lib/common/log/log-line';
import { RecordedEvent } from '@boardside/device-monitor-extension/lib/common/recording/recorded-event';
import { Frame } from '@boardside/device-monitor-extension/lib/common/screen/frame';
import { DeviceLine, belongsInLog } from '@boardside/device-monitor-extension/lib/common/shell/device-line';
import { FirmwareElf } from '@boardside/device-monitor-extension/lib/node/crash/firmware-elf';
import { toFrame } from '@boardside/device-monitor-extension/lib/node/crash/to-frame';

export interface PrinterOptions {
    readonly json?: boolean;
    readonly elf?: string;
    /** The crashes come as recorded events, already decoded. */
    readonly crashesAreGiven?: boolean;
}

/** Prints what a device sent, as log lines or as JSON events. One write for each chunk is far faster than one a line. */
export class EventPrinter {
    private readonly json: boolean;
    private readonly elf?: FirmwareElf;
    private readonly crashes = new CrashDetector(crash => this.printCrash(this.framesOf(crash)));
    private readonly findsCrashes: boolean;
    /** Where each event is to have its time. */
    time?: number;
    private pending = '';

    constructor({ json = false, elf, crashesAreGiven }: PrinterOptions) {
        this.json = json;
        this.findsCrashes = elf !== undefined || json && !crashesAreGiven;
        this.elf = elf === undefined ? undefined : new FirmwareElf(elf, message => console.error(`boardside: ${message}`));
    }

    readonly onLine = (line: DeviceLine): void => {
        if (!belongsInLog(line)) {
            return;
        }
        const { text } = line;
        const hasCrashRegister = this.findsCrashes && this.crashes.push(text);
        const { level, module }: LogFields = this.json ? parseLogFields(text) : {};
        this.print(this.json ? JSON.stringify({ type: 'log', text, level, module }) : text);
        if (this.elf && !this.json && !hasCrashRegister) {
            this.printCodeAddresses(text);
        }
    };

    readonly onFrame = ({ width, height, hex }: Frame): void => {
        if (this.json) {
            this.print(JSON.stringify({ type: 'frame', width, height, hex }));
        }
    };

    readonly onDroppedFrame = (reason: string): void => {
        if (this.json) {
            this.print(JSON.stringify({ type: 'dropped-frame', reason }));
        } else {
            console.error(`boardside: dropped a frame: ${reason}`);
        }
    };

    onRecorded(event: RecordedEvent): void {
        switch (event.type) {
            case 'log':
                return this.onLine({ kind: 'log', text: event.text });
            case 'frame':
                return this.onFrame(event);
            case 'dropped-frame':
                return this.onDroppedFrame(event.reason);
            case 'crash':
                return this.findsCrashes || !(this.json || event.frames.some(isInCode)) ? undefined : this.printCrash(event.frames);
            // `monitor` has these among its messages, not its data.
            case 'connection':
                return this.time !== undefined && this.json ? this.print(JSON.stringify(event)) : undefined;
            default:
                return this.json ? this.print(JSON.stringify(event)) : undefined;
        }
    }

    framesOf(crash: Crash): CrashFrame[] {
        return crash.map(address => toFrame(address, this.elf));
    }

    flush(): void {
        if (this.pending !== '') {
            process.stdout.write(this.pending);
            this.pending = '';
        }
    }

    private printCrash(frames: readonly CrashFrame[]): void {
        if (this.json) {
            this.print(JSON.stringify({ type: 'crash', frames }));
        } else {
            describeCrash(frames).forEach(line => this.print(line));
        }
    }

    /** On lines of their own, so that the device's lines stay as they were sent. */
    private printCodeAddresses(text: string): void {
        for (const address of addressesIn(text)) {
            const frame = toFrame(address, this.elf);
            if (isInCode(frame)) {
                this.print(`    ${describeFrame(frame)}`);
            }
        }
    }

    private print(line: string): void {
        if (this.pending === '') {
            queueMicrotask(() => this.flush());
        }
        const stamp = this.time === undefined ? undefined : new Date(this.time).toISOString();
        this.pending += !stamp ? `${line}\n` : this.json ? `${line.slice(0, -1)},"time":"${stamp}"}\n` : `${stamp} ${line}\n`;
    }
}
