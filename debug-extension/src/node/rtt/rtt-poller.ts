import { setTimeout } from 'node:timers/promises';
import { RttConfig } from '../../common/launch/launch';
import { Channel } from '../channels';
import { LiveMemory, Memory, unlessFault } from '../remote/memory';
import { DEFAULT_ID, ID_SIZE, readControlBlock } from './control-block';

const INTERVAL_MS = 10;
const HALTING_INTERVAL_MS = 100;
const MAX_UNSENT_BYTES = 2 ** 16;
const MAX_SEARCH_SIZE = 2 ** 20;

/** Carries RTT by reading the control block. It keeps nothing of the block, so a target that resets itself is followed. */
export class RttPoller {
    private readonly unsent = new Map<number, Buffer>();
    private readonly id: string;
    private found?: number;
    private polling: Promise<unknown> = Promise.resolve();
    private suspended = true;
    private stopped = false;

    /** `start` is where the block is, or where the search for it starts. */
    constructor(
        private readonly live: LiveMemory,
        private readonly start: number,
        private readonly config: RttConfig,
        private readonly channels: ReadonlyMap<number, Channel>
    ) {
        this.id = (config.searchId ?? DEFAULT_ID).slice(0, ID_SIZE - 1);
        channels.forEach((channel, number) => channel.sendToTarget = bytes =>
            this.unsent.set(number, Buffer.concat([this.unsent.get(number) ?? Buffer.alloc(0), bytes]).subarray(0, MAX_UNSENT_BYTES)));
        // It fails only when the target is lost, which ends the session.
        this.run().catch(() => undefined);
    }

    /** Takes what the target has kept, and then leaves it alone while it is reset. */
    async suspend(): Promise<void> {
        const active = !this.suspended;
        this.suspended = true;
        await this.polling;
        if (active) {
            await this.pollOnce();
        }
    }

    /** RAM keeps the last run's block through a reset, with text that has been shown or is half overwritten. */
    async resume(afterReset: boolean): Promise<void> {
        if (afterReset && this.config.clearSearch !== false) {
            await this.live.visit(async memory => {
                const address = await this.locate(memory);
                if (address !== undefined) {
                    await memory.write(address, Buffer.alloc(ID_SIZE));
                }
            }).catch(unlessFault);
        }
        this.suspended = false;
    }

    stop(): void {
        this.stopped = true;
    }

    private async run(): Promise<void> {
        const interval = Math.max(1, this.config.polling_interval ?? (this.live.halts ? HALTING_INTERVAL_MS : INTERVAL_MS));
        while (!this.stopped) {
            const busy = !this.suspended && await (this.polling = this.pollOnce());
            // A core that is halted for each read needs time to run in between.
            await setTimeout(busy ? Math.min(interval, this.live.halts ? INTERVAL_MS : 1) : interval);
        }
    }

    /** Resolves to whether any bytes were moved. */
    private pollOnce(): Promise<boolean | undefined> {
        return this.live.visit(async memory => {
            const address = await this.locate(memory);
            const block = address === undefined ? undefined : await readControlBlock(memory, address, this.id);
            let moved = 0;
            for (const [number, channel] of this.channels) {
                const bytes = await block?.up[number]?.drain();
                if (bytes?.length) {
                    channel.takeFromTarget(bytes);
                }
                const sent = await block?.down[number]?.fill(this.unsent.get(number) ?? Buffer.alloc(0)) ?? 0;
                if (sent > 0) {
                    this.unsent.set(number, this.unsent.get(number)!.subarray(sent));
                }
                moved += sent + (bytes?.length ?? 0);
            }
            return moved > 0;
        }).catch(unlessFault);
    }

    private async locate(memory: Memory): Promise<number | undefined> {
        if (this.found === undefined) {
            const size = Math.min(Math.max(this.config.searchSize ?? 0, ID_SIZE), MAX_SEARCH_SIZE);
            const index = (await memory.read(this.start, size)).indexOf(this.id);
            this.found = index < 0 ? undefined : this.start + index;
        }
        return this.found;
    }
}
