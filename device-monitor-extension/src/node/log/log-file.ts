import { once } from 'node:events';
import { WriteStream, createWriteStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { extname } from 'node:path';
import { finished } from 'node:stream/promises';
import { TABLE_FORMATS, TableFormat } from '@boardside/plot-extension/lib/common/table-format';
import { DeviceError, messageOf } from '../../common/device-error';
import { LogFields, parseLogFields } from '../../common/log/log-line';

const COLUMNS = ['hostTime', 'deviceTime', 'level', 'module', 'text'];
const MAX_UNWRITTEN_BYTES = 64 * 1024 * 1024;

/** Log lines in a file: CSV or JSONL by its extension, and otherwise each line after its host time. */
export class LogFile {
    private pending = '';
    private stamp = { time: NaN, text: '' };
    private readonly format?: TableFormat;

    private constructor(private readonly stream: WriteStream, private readonly name: string) {
        this.format = TABLE_FORMATS.get(extname(name).toLowerCase());
    }

    /** `name` is what the user calls the file. A failure after the start goes to `onError`, once. */
    static async open(path: string, flags: 'a' | 'w', onError: (error: DeviceError) => void, name = path): Promise<LogFile> {
        const stream = createWriteStream(path, { flags });
        const file = new LogFile(stream, name);
        await once(stream, 'open').catch(error => Promise.reject(file.explain(error)));
        stream.on('error', error => onError(file.explain(error)));
        file.pending = (await stat(path)).size === 0 ? file.format?.header(COLUMNS) ?? '' : '';
        file.flush();
        return file;
    }

    add(text: string, hostTime: number): void {
        if (hostTime !== this.stamp.time) {
            this.stamp = { time: hostTime, text: new Date(hostTime).toISOString() };
        }
        if (this.pending === '') {
            queueMicrotask(() => this.flush());
        }
        const { deviceTime, level, module }: LogFields = this.format ? parseLogFields(text) : {};
        this.pending += this.format?.row(COLUMNS, [this.stamp.text, deviceTime, level, module, text]) ?? `${this.stamp.text} ${text}\n`;
    }

    /** Resolves once everything so far has been written. */
    written(): Promise<void> {
        this.flush();
        return new Promise((resolve, reject) => this.stream.write('', error => error ? reject(this.explain(error)) : resolve()));
    }

    async close(): Promise<void> {
        this.flush();
        await finished(this.stream.end()).catch(error => Promise.reject(this.explain(error)));
    }

    private flush(): void {
        if (this.pending !== '' && this.stream.writable) {
            this.stream.write(this.pending);
        }
        this.pending = '';
        if (this.stream.writableLength > MAX_UNWRITTEN_BYTES) {
            this.stream.destroy(new Error('the disk does not keep up'));
        }
    }

    private explain(error: unknown): DeviceError {
        return new DeviceError('cannot-write', `Cannot write ${this.name}: ${messageOf(error)}. Pick another file, or free some space.`);
    }
}
