import { statSync } from 'node:fs';
import { TraceSetup } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { TraceService } from '../common/trace-protocol';

/** Reads the trace that a debug session sets up, for as long as the user opens no other. */
export function followSession(link: DebugLink, trace: TraceService): void {
    /** The set-up that was opened last, with the age of its ELF file. */
    let opened: string | undefined;
    let queue = Promise.resolve();
    const enqueue = (action: () => Promise<unknown>): unknown => queue = queue.then(action).then(() => undefined, () => undefined);
    const isOurs = async (): Promise<boolean> => {
        const status = opened === undefined ? undefined : await trace.status();
        return status?.options.sessionId === link.id && status.phase !== 'closed';
    };
    const whileOurs = (action: () => Promise<void>): unknown => enqueue(async () => await isOurs() && action());

    async function open(setup: TraceSetup): Promise<void> {
        const { source, baud, plain, elf, clockHz, etm, ports, sourceFileMap } = setup;
        const key = JSON.stringify([setup, statSync(elf, { throwIfNoEntry: false })?.mtimeMs]);
        const svdFile = link.connected?.svdFile;
        // What came before a reset stays, unless the firmware is another.
        if (key !== opened || !await isOurs()) {
            opened = key;
            await trace.open({
                source,
                baud,
                plain,
                elf,
                clockHz,
                etm,
                sourceFileMap,
                sessionId: link.id,
                ...(ports.length > 0 && { ports }),
                ...(svdFile && { svdFile })
            });
            await trace.setHalted(link.stop !== undefined);
        }
    }

    link.on('event', (name, body) => {
        if (name === 'boardside/trace') {
            enqueue(() => open(body as TraceSetup));
        } else if (name === 'boardside/connected' && link.connected?.svdFile) {
            whileOurs(() => trace.configure({ svdFile: link.connected!.svdFile }));
        } else if (name === 'stopped' || name === 'continued') {
            whileOurs(() => trace.setHalted(name === 'stopped'));
        }
    });
    link.once('end', () => whileOurs(() => trace.close()));
}
