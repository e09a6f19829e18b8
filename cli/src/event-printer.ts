import { addressesIn } from '@boardside/device-monitor-extension/lib/common/crash/code-address';
import { Crash, CrashDetector } from '@boardside/device-monitor-extension/lib/common/crash/crash-detector';
import { LogFields, parseLogFields } from '@boardside/device-monitor-extension/lib/common/log/log-line';
import { Frame } from '@boardside/device-monitor-extension/lib/common/screen/frame';
import { DeviceLine, belongsInLog } from '@boardside/device-monitor-extension/lib/common/shell/device-line';
import { FirmwareElf } from '@boardside/device-monitor-extension/lib/node/crash/firmware-elf';
import { describeCrash, describeFrame, isInCode, toFrame } from '@boardside/device-monitor-extension/lib/node/crash/crash-frame';

export interface PrinterOptions {
    readonly json?: boolean;
    readonly elf?: string;
}

/** Prints what a device sent, as log lines or as JSON events. One write for each chunk is far faster than one a line. */
export class EventPrinter {
    private readonly json: boolean;
    private readonly elf?: FirmwareElf;
    private readonly crashes = new CrashDetector(crash => this.printCrash(crash));
    private pending = '';

    constructor({ json = false, elf }: PrinterOptions) {
        this.json = json;
        this.elf = elf === undefined ? undefined : new FirmwareElf(elf, message => console.error(`boardside: ${message}`));
    }

    readonly onLine = (line: DeviceLine): void => {
        if (!belongsInLog(line)) {
            return;
        }
        const { text } = line;
        const hasCrashRegister = (this.json || this.elf !== undefined) && this.crashes.push(text);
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

    flush(): void {
        if (this.pending !== '') {
            process.stdout.write(this.pending);
            this.pending = '';
        }
    }

    private printCrash(crash: Crash): void {
        const frames = crash.map(address => toFrame(address, this.elf));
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
        this.pending += line + '\n';
    }
}
