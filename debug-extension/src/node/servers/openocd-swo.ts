import { SwoLine, lineOf } from '../../common/trace/swo-line';
import { GdbError, unlessRefused } from '../gdb/gdb';
import { Connected, SwoSupport } from './server-kind';

/** OpenOCD sets up the TPIU in any case, since its target files know where that is, and turn on the chip's pins. */
export const OPENOCD_SWO: SwoSupport = {
    async capture(target, config, device) {
        const [line, source] = [lineOf(config), device()];
        await setUp(target, line, source.slice(source.lastIndexOf(':')));
        return { source, line, lineIsSet: true };
    },
    setLine: (target, line) => setUp(target, line, 'external')
};

/** `names` are the TPIU objects, which 0.11 and some target files have none of. */
export function tpiuCommands(names: readonly string[], { protocol, width, clockHz, baud }: SwoLine, output: string): string[] {
    const isParallel = protocol === 'sync';
    // A chip may have one for each kind of port.
    const name = names.find(candidate => candidate.endsWith('.swo') !== isParallel) ?? names.at(0);
    if (!name) {
        const port = isParallel ? `sync ${width} ${clockHz}` : `${protocol} off ${clockHz} ${baud}`;
        return [`tpiu config ${output === 'external' ? output : `internal ${output}`} ${port}`];
    }
    const port = isParallel ? `-port-width ${width}` : `-pin-freq ${baud}`;
    // One that is enabled takes no settings, and does not write its registers again.
    return [`${name} disable`, `${name} configure -protocol ${protocol} -traceclk ${clockHz} ${port} -output ${output}`, `${name} enable`];
}

async function setUp(target: Connected, line: SwoLine, output: string): Promise<void> {
    const listing = await run(target, 'echo [tpiu names]');
    const names = listing.succeeded ? listing.text.split(/\s+/).filter(Boolean) : [];
    for (const command of tpiuCommands(names, line, output)) {
        const { succeeded, text } = await run(target, command);
        if (!succeeded) {
            throw new Error(`OpenOCD refused "${command}". Check that the adapter takes SWO at this speed, over SWD.\n${text}`.trim());
        }
    }
}

/** OpenOCD tells GDB that even a failed command went well. An error does keep the rest of the line from running. */
async function run({ gdb }: Connected, command: string): Promise<{ succeeded: boolean; text: string }> {
    const text = await gdb.console(`monitor ${command}; echo done`).catch(error => unlessRefused(error) ?? (error as GdbError).output);
    return { succeeded: /^done\s*$/m.test(text), text: text.replace(/^done\s*$/m, '').trim() };
}
