import { fstatSync, statSync } from 'node:fs';
import { AppendingFile } from '@boardside/device-monitor-extension/lib/node/appending-file';

/** For a source's bytes as they come. */
export function createRawFile(path: string, source: string): AppendingFile {
    refuseToOverwrite(path, source);
    return new AppendingFile(path);
}

export function refuseToOverwrite(path: string, source: string): void {
    const target = identityOf(() => statSync(path));
    if (target !== undefined && target === identityOf(() => source === '-' ? fstatSync(0) : statSync(source))) {
        throw new Error(`Cannot write ${path}: it is the trace that is being read. Name another file.`);
    }
}

function identityOf(stat: () => { dev: number; ino: number }): string | undefined {
    try {
        const { dev, ino } = stat();
        return `${dev} ${ino}`;
    } catch {
        return undefined;
    }
}
