import { closeSync, openSync, statSync, writeFileSync } from 'node:fs';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';

/** Saves a source's bytes as they come. A failure ends the saving, and not the trace. */
export class RawFile {
    problem?: string;
    private descriptor?: number;

    constructor(readonly path: string, source: string) {
        try {
            const [target, read] = [path, source].map(identityOf);
            if (target !== undefined && target === read) {
                throw new Error('it is the trace that is being read. Name another file');
            }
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

function identityOf(path: string): string | undefined {
    try {
        const { dev, ino } = statSync(path);
        return `${dev} ${ino}`;
    } catch {
        return undefined;
    }
}
