import { readFileSync, statSync } from 'node:fs';
import { SourceFinder, SourceRoots } from '@boardside/debug-extension/lib/node/inspect/source-finder';
import { decodeSavedText } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { CodeMap, readCodeMap } from '@boardside/elf';
import { Program } from '../../common/etm/program';
import { Firmware, Place } from '../../common/firmware';

const LARGEST_SOURCE = 2 ** 24;
const LONGEST_LINE = 500;
const NOWHERE: Place = {};

export class ElfFirmware implements Firmware {
    readonly program: Program;
    private readonly map: CodeMap;
    private readonly finder: SourceFinder;
    private readonly byAddress = new Map<number, Place>();
    private readonly byLine = new Map<string, Place>();
    private readonly sources = new Map<string, string[]>();

    /** Throws an error that names the file, the cause and the way out. */
    constructor(roots: SourceRoots) {
        this.map = readCodeMap(roots.executable);
        this.program = new Program(this.map.code);
        this.finder = new SourceFinder(roots);
    }

    placeOf(address: number): Place {
        return this.byAddress.get(address) ?? (this.program.bytesAt(address) ? this.locate(address) : NOWHERE);
    }

    sourceOf({ path, line = 0 }: Place): string | undefined {
        if (path && !this.sources.has(path)) {
            this.sources.set(path, readLines(path));
        }
        return this.sources.get(path ?? '')?.[line - 1]?.slice(0, LONGEST_LINE).replace(/\p{Cc}/gu, ' ');
    }

    private locate(address: number): Place {
        const location = this.map.locate(address);
        const key = JSON.stringify(location);
        const place = this.byLine.get(key) ?? { ...location, path: location.path && this.finder.find(location.path) };
        this.byLine.set(key, place);
        this.byAddress.set(address, place);
        return place;
    }
}

function readLines(path: string): string[] {
    try {
        return statSync(path).size > LARGEST_SOURCE ? [] : decodeSavedText(readFileSync(path)).split(/\r\n?|\n/);
    } catch {
        return [];
    }
}
