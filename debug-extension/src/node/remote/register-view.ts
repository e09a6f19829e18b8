import { expanded } from '../../common/gdb/remote-packets';
import { Memory, unlessFault, wordBytes } from './memory';

export interface SavedRegister {
    readonly value: number;
    /** Where it is kept, if it can be changed. */
    readonly address?: number;
}

/** The registers of code that is not running just now, by their names in lower case. Floating-point ones are `s0` to `s31`. */
export type SavedRegisters = Record<string, SavedRegister>;

export interface RemoteRegister {
    readonly name: string;
    readonly number: number;
    /** In the reply to `g`, in bytes. */
    readonly offset: number;
    readonly size: number;
}

/** Reads what `maintenance print remote-registers` prints. */
export function parseRemoteRegisters(listing: string): RemoteRegister[] {
    return [...listing.matchAll(/^ *(\w+) +\d+ +\d+ +\d+ +(\d+) +\S+ +(\d+) +(\d+)\b/gm)]
        .map(([, name, size, number, offset]) => ({ name: name.toLowerCase(), size: +size, number: +number, offset: +offset }));
}

/** Shows GDB saved registers in place of the core's, which are never touched. GDB then unwinds that code's stack as its own. */
export class RegisterView {
    constructor(private readonly saved: SavedRegisters, private readonly layout: readonly RemoteRegister[]) { }

    async answer(packet: string, relay: () => Promise<string>, memory: Memory): Promise<string> {
        const [, access, number, value = ''] = /^([pP])([\da-f]+)(?:=(\w+))?/.exec(packet) ?? [];
        const parts = this.partsOf(this.layout.find(register => register.number === parseInt(number, 16))?.name ?? '');
        if (packet.startsWith('g')) {
            return this.layout.reduce((reply, { name, offset }) => {
                const patch = this.hexOf(this.partsOf(name));
                const end = offset * 2 + patch.length;
                return end > reply.length ? reply : reply.slice(0, offset * 2) + patch + reply.slice(end);
            }, expanded(await relay()));
        }
        if (packet.startsWith('G')) {
            return this.store(this.layout.flatMap(({ name, offset }) => wordsOf(this.partsOf(name), packet.slice(1 + offset * 2))), memory);
        }
        if (access === 'P') {
            return parts.length > 0 ? this.store(wordsOf(parts, value), memory) : 'E01';
        }
        return parts.length > 0 ? this.hexOf(parts) : relay();
    }

    private async store(words: readonly [string, number][], memory: Memory): Promise<string> {
        for (const [name, value] of words.filter(([register, word]) => word !== this.saved[register].value)) {
            const { address } = this.saved[name];
            if (address === undefined || !await memory.write(address, wordBytes(value)).then(() => true, unlessFault)) {
                return 'E01';
            }
            this.saved[name] = { address, value };
        }
        return 'OK';
    }

    /** A double is two singles. */
    private partsOf(name: string): string[] {
        const double = /^d(\d+)$/.exec(name);
        const parts = double ? [0, 1].map(half => `s${Number(double[1]) * 2 + half}`) : [name];
        return parts.every(part => Object.hasOwn(this.saved, part)) ? parts : [];
    }

    private hexOf(parts: readonly string[]): string {
        return parts.map(name => wordBytes(this.saved[name].value).toString('hex')).join('');
    }
}

function wordsOf(names: readonly string[], digits: string): [string, number][] {
    const bytes = Buffer.from(digits.slice(0, names.length * 8), 'hex');
    return names.slice(0, bytes.length >> 2).map((name, index) => [name, bytes.readUInt32LE(index * 4)]);
}
