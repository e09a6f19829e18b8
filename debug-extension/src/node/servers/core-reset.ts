import { setTimeout } from 'node:timers/promises';
import { readWord, unlessFault, wordBytes } from '../remote/memory';
import { Connected } from './server-kind';

const [AIRCR, DHCSR, DEMCR] = [0xe000ed0c, 0xe000edf0, 0xe000edfc];
const SYSTEM_RESET_REQUEST = 0x05fa0004;
const CATCH_RESET = 1 << 0;
const [HALTED, WAS_RESET] = [1 << 17, 1 << 25];
const RESET_PATIENCE_MS = 2000;

/** Through the core's own registers, which needs no reset line and no help from the server. */
export async function resetThroughCore({ remote }: Connected): Promise<void> {
    const demcr = await readWord(remote, DEMCR);
    await remote.write(DEMCR, wordBytes(demcr | CATCH_RESET));
    // The reset can swallow the answer to the very write that causes it.
    await remote.write(AIRCR, wordBytes(SYSTEM_RESET_REQUEST)).catch(unlessFault);
    const deadline = Date.now() + RESET_PATIENCE_MS;
    while (((await readWord(remote, DHCSR).catch(unlessFault) ?? 0) & (HALTED | WAS_RESET)) !== HALTED) {
        if (Date.now() > deadline) {
            throw new Error('The target did not halt after its reset. Power it off and on, or set "overrideResetCommands".');
        }
        await setTimeout(5);
    }
    await remote.write(DEMCR, wordBytes(demcr));
}
