import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { Etm3Parser } from './etm3-parser';
import { Etm4Parser } from './etm4-parser';
import { Follower } from './follower';
import { Dialect, PacketParser } from './packet-parser';
import { Program } from './program';

/** The first that fits is taken. Cortex-M3 and M4 have the alternative encoding. */
const DIALECTS: readonly Dialect[] = [
    { format: 'etm3-alternative' },
    { format: 'etm3' },
    { format: 'etm4' },
    { format: 'etm4', cyclesCommit: true },
    { format: 'etm4', waitsHaveAtoms: true },
    { format: 'etm4', waitsHaveAtoms: true, cyclesCommit: true }
];

/** A dialect that is this far behind the best is not tried again. */
const HOPELESS = 256;
/** A block may be damaged, so no single one decides. */
const MOST_FROM_BLOCK = 32;

export function dialectsOf(...formats: EtmFormat[]): Dialect[] {
    return DIALECTS.filter(({ format }) => formats.includes(format));
}

export function createParser(follower: Follower, dialect: Dialect): PacketParser {
    return dialect.format === 'etm4' ? new Etm4Parser(follower, dialect) : new Etm3Parser(follower, dialect);
}

/** Dialects can agree for any length of time, so each block is tried before it is listed, until only one is left. */
export class DialectFinder {
    /** Best first. */
    private candidates: { readonly dialect: Dialect; doubt: number }[];

    constructor(private readonly program: Program, dialects: readonly Dialect[]) {
        this.candidates = dialects.map(dialect => ({ dialect, doubt: 0 }));
    }

    get best(): Dialect {
        return this.candidates[0].dialect;
    }

    /** `block` follows an alignment sync. */
    weigh(block: Uint8Array): void {
        const doubt = this.candidates.length > 1 ? this.doubtOf(this.best, block) : 0;
        if (doubt > 0) {
            const doubts = this.candidates.map(({ dialect }, index) => index === 0 ? doubt : this.doubtOf(dialect, block));
            const least = Math.min(...doubts);
            this.candidates.forEach((candidate, index) => candidate.doubt += Math.min(doubts[index] - least, MOST_FROM_BLOCK));
            this.candidates.sort((a, b) => a.doubt - b.doubt);
            this.candidates = this.candidates.filter(candidate => candidate.doubt < this.candidates[0].doubt + HOPELESS);
        }
    }

    private doubtOf(dialect: Dialect, block: Uint8Array): number {
        const follower = new Follower(this.program);
        const parser = createParser(follower, dialect);
        parser.align();
        parser.parse(block, block.length, true);
        parser.end();
        return follower.doubt;
    }
}
