import { statSync } from 'node:fs';
import { CodeLocation, CodeMap, readCodeMap } from '@boardside/elf';
import { messageOf } from '../../common/device-error';

/** An ELF file that is read again when it has been rebuilt. */
export class FirmwareElf {
    private version: string;
    private map?: CodeMap;
    private checked = false;

    /** Throws if the file cannot be read now. Later problems go to `warn`, once for each version of the file. */
    constructor(private readonly path: string, private readonly warn: (message: string) => void) {
        this.version = versionOf(path);
        this.load();
    }

    locate(address: number): CodeLocation {
        // Once for a whole chunk of lines.
        if (!this.checked) {
            this.checked = true;
            queueMicrotask(() => this.checked = false);
            this.refresh();
        }
        return this.map?.locate(address) ?? {};
    }

    private refresh(): void {
        const version = versionOf(this.path);
        if (version !== this.version) {
            this.version = version;
            // No answer is better than one from the build before.
            this.map = undefined;
            try {
                this.load();
            } catch (error) {
                this.warn(messageOf(error));
            }
        }
    }

    private load(): void {
        this.map = readCodeMap(this.path);
        if (!this.map.hasLines) {
            this.warn(`${this.path} has no source lines. Build it with -g, and do not strip it.`);
        }
    }
}

function versionOf(path: string): string {
    try {
        const { ino, size, ctimeMs } = statSync(path);
        return `${ino} ${size} ${ctimeMs}`;
    } catch {
        return 'unreadable';
    }
}
