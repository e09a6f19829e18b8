import { closeSync, openSync, writeFileSync } from 'node:fs';
import { cannot } from './system-errors';

/** Has each write in the system's hands at once, so a killed process loses none. A failure ends the file, and nothing else. */
export class AppendingFile {
    problem?: string;
    private descriptor?: number;

    /** Starts the file anew, or throws. */
    constructor(readonly path: string) {
        try {
            this.descriptor = openSync(path, 'w');
        } catch (error) {
            throw cannot(`write ${path}`, error);
        }
    }

    write(bytes: Uint8Array): void {
        try {
            if (this.descriptor !== undefined) {
                writeFileSync(this.descriptor, bytes);
            }
        } catch (error) {
            this.problem = cannot(`write ${this.path}`, error).message;
            this.close();
        }
    }

    close(): void {
        if (this.descriptor !== undefined) {
            closeSync(this.descriptor);
        }
        this.descriptor = undefined;
    }
}
