import { FileLogging } from '../../common/monitor-protocol';
import { BoardSymbols } from '../crash/board-symbols';
import { LogFile } from './log-file';
import { LogStore } from './log-store';

/** One board's log: kept in memory, and written to a file as it arrives where the user wants that. */
export class BoardLog {
    readonly store = new LogStore();
    readonly symbols = new BoardSymbols();
    private file?: LogFile;

    constructor(private readonly onDidChangeFile: (logging: FileLogging | undefined) => void) { }

    add(text: string): void {
        const now = Date.now();
        this.store.add(text, now);
        this.file?.add(text, now);
    }

    /** Adds to the file. Undefined stops. */
    async logToFile(path: string | undefined): Promise<void> {
        const file: LogFile | undefined = path === undefined ? undefined : await LogFile.open(path, 'a', ({ problem }) => {
            if (this.file === file) {
                this.file = undefined;
                this.onDidChangeFile({ path, problem });
            }
        });
        const previous = this.file;
        this.file = file;
        this.onDidChangeFile(path === undefined ? undefined : { path });
        await previous?.close();
    }
}
