import { parseLogFields } from '@boardside/device-monitor-extension/lib/common/log/log-line';
import { Frame } from '@boardside/device-monitor-extension/lib/common/screen/frame';
import { DeviceLine, belongsInLog } from '@boardside/device-monitor-extension/lib/common/shell/device-line';

/** Prints what a device sent, as log lines or as JSON events. One write for each chunk is far faster than one a line. */
export class EventPrinter {
    private pending = '';

    constructor(private readonly json: boolean) { }

    readonly onLine = (line: DeviceLine): void => {
        if (belongsInLog(line)) {
            this.print(this.json ? JSON.stringify({ type: 'log', text: line.text, ...parseLogFields(line.text), deviceTime: undefined }) : line.text);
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

    private print(line: string): void {
        if (this.pending === '') {
            queueMicrotask(() => this.flush());
        }
        this.pending += line + '\n';
    }
}
