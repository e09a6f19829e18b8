import { statSync } from 'node:fs';
import { AppendingFile } from '@boardside/device-monitor-extension/lib/node/appending-file';

/** For a source's bytes as they come. */
export function createRawFile(path: string, source: string): AppendingFile {
    const [target, read] = [path, source].map(identityOf);
    if (target !== undefined && target === read) {
        throw new Error(`Cannot write ${path}: it is the trace that is being read. Name another file.`);
    }
    return new AppendingFile(path);
}

function identityOf(path: string): string | undefined {
    try {
        const { dev, ino } = statSync(path);
        return `${dev} ${ino}`;
    } catch {
        return undefined;
    }
}
