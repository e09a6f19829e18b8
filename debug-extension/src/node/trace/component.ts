import { setTimeout } from 'node:timers/promises';
import { Memory, readWord, unlessFault, wordBytes } from '../remote/memory';

const [LOCK_ACCESS, COMPONENT_ID] = [0xfb0, 0xff0];
const [UNLOCK_KEY, ID_PREAMBLE] = [0xc5acce55, 0x0d];
const PATIENCE_MS = 500;

export type Writes = readonly (readonly [offset: number, value: number])[];

/** A block of CoreSight registers. */
export class Component {
    constructor(private readonly memory: Memory, private readonly base: number) { }

    /** One that is absent reads as zero on some chips, and faults on others. */
    async read(offset: number): Promise<number> {
        return await readWord(this.memory, this.base + offset).catch(unlessFault) ?? 0;
    }

    async write(...writes: Writes): Promise<void> {
        for (const [offset, value] of writes) {
            await this.memory.write(this.base + offset, wordBytes(value));
        }
    }

    /** For registers that not every chip has. */
    async offer(...writes: Writes): Promise<void> {
        for (const write of writes) {
            await this.write(write).catch(unlessFault);
        }
    }

    async exists(): Promise<boolean> {
        return (await this.read(COMPONENT_ID) & 0xff) === ID_PREAMBLE;
    }

    unlock(): Promise<void> {
        return this.offer([LOCK_ACCESS, UNLOCK_KEY]);
    }

    /** Resolves to whether the masked bits came to have that value. */
    async waitFor(offset: number, mask: number, value: number): Promise<boolean> {
        for (const deadline = Date.now() + PATIENCE_MS; (await this.read(offset) & mask) !== value; await setTimeout(5)) {
            if (Date.now() > deadline) {
                return false;
            }
        }
        return true;
    }
}
