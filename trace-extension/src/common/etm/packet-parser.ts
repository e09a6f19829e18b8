import type { EtmFormat } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { Follower } from './follower';

/** What differs between cores and is told only by their ID registers, which a capture does not hold. */
export interface Dialect {
    readonly format: EtmFormat;
    /** WFI and WFE have atoms, as they may from ETMv4.3 on. */
    readonly waitsHaveAtoms?: boolean;
    /** An ETMv4 cycle count also commits elements. */
    readonly cyclesCommit?: boolean;
}

/** As much as a byte could have caused, or with the wrong ELF file a dialect would gain by giving up. */
const DOUBT_OF_UNREAD_BYTE = 2;

/** Reads the packets that lie between two alignment syncs. */
export abstract class PacketParser {
    /** It has had a full address to start from. */
    locked = false;
    private aligned = false;
    private bytes: Uint8Array = new Uint8Array();
    private at = 0;

    constructor(protected readonly follower: Follower, public dialect: Dialect) { }

    /** The next byte follows an alignment sync. */
    align(): void {
        this.aligned = true;
    }

    /** Reads the packets that start before `limit`, and returns where the next starts. Only the last of a trace may be cut. */
    parse(bytes: Uint8Array, limit: number, isLast: boolean): number {
        this.bytes = bytes;
        this.at = 0;
        while (this.aligned && this.at < limit) {
            if (!this.packet(bytes[this.at++]) || (this.isCut && !isLast)) {
                this.aligned = false;
                this.follower.doubt += Math.max(0, limit - this.at) * DOUBT_OF_UNREAD_BYTE;
                this.reject();
            }
        }
        return Math.max(limit, this.at);
    }

    /** Lists whatever is held back. */
    end(): void {
        this.follower.release();
    }

    /** False if there is no such packet. One that `isCut` must have no effect. */
    protected abstract packet(header: number): boolean;

    /** The bytes make no sense, and are skipped up to the next sync. */
    protected abstract reject(): void;

    protected get isCut(): boolean {
        return this.at > this.bytes.length;
    }

    protected get isAtEnd(): boolean {
        return this.at >= this.bytes.length;
    }

    protected byte(): number {
        return this.at++ < this.bytes.length ? this.bytes[this.at - 1] : 0;
    }

    protected word(): number {
        return (this.byte() | this.byte() << 8 | this.byte() << 16 | this.byte() << 24) >>> 0;
    }

    /** Seven bits a byte, for as long as the top bit is set. Gives the lowest 28. */
    protected field(mostBytes = 5): number {
        let value = 0;
        for (let index = 0, byte = 0x80; byte & 0x80 && index < mostBytes; index++) {
            byte = this.byte();
            value |= index < 4 ? (byte & 0x7f) << 7 * index : 0;
        }
        return value;
    }
}

/** `address` with its lowest `count` bits taken from `bits`. */
export function withLowBits(address: number, bits: number, count: number): number {
    return (count < 32 ? address & -1 << count | bits : bits) >>> 0;
}
