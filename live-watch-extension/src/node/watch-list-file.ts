import { createHash } from 'node:crypto';
import { existsSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '@boardside/debug-extension/lib/node/text-file';
import { decodeSavedText } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { WatchList, WatchListStore } from './live-watch';

const VERSION = 1;

const isTexts = (value: unknown): value is string[] => Array.isArray(value) && value.every(item => typeof item === 'string');

/** A workspace's list, in the user's own folder, so that it is the same in every browser and in no repository. */
export class WatchListFile implements WatchListStore {
    readonly path: string;

    constructor(configFolder: string, private readonly workspace: string) {
        this.path = join(configFolder, 'live-watch', `${createHash('sha256').update(workspace).digest('hex').slice(0, 16)}.json`);
    }

    /** A file that is damaged, or from a newer version, is put aside and never overwritten. */
    load(): WatchList | undefined {
        if (!existsSync(this.path)) {
            return undefined;
        }
        try {
            const { version, expressions, expanded } = JSON.parse(decodeSavedText(readFileSync(this.path)));
            if (version === VERSION && isTexts(expressions) && isTexts(expanded)) {
                return { expressions, expanded };
            }
        } catch {
            // It is put aside below.
        }
        const aside = `${this.path}.${Date.now()}.unreadable`;
        renameSync(this.path, aside);
        console.warn(`The Live Watch list of ${this.workspace} is damaged or from a newer Boardside. It is kept as ${aside}.`);
        return undefined;
    }

    save(list: WatchList): void {
        writeAtomically(this.path, Buffer.from(JSON.stringify({ version: VERSION, workspace: this.workspace, ...list }, undefined, 2)));
    }
}
