import { FRAMING_NAMES } from '@boardside/trace-extension/lib/common/framing/framing';
import { exceptionName } from '@boardside/trace-extension/lib/common/profile/exception-names';
import { counted } from '@boardside/trace-extension/lib/common/trace-stats';
import { ReadOptions, print, readTrace } from './read-trace';
import { tableOf } from './table';

export async function stats(source: string, options: ReadOptions & { readonly json?: boolean }): Promise<void> {
    const { stats: all } = await readTrace(source, options, {});
    const each = (counts: Readonly<Record<number, number>>, label: (key: number) => string, noun: string): string[][] =>
        Object.entries(counts).map(([key, count]) => [label(Number(key)), counted(count, noun)]);
    print(options.json ? `${JSON.stringify(all)}\n` : tableOf([
        ['Framing', all.framing ? FRAMING_NAMES[all.framing] : 'unknown'],
        ['Read', counted(all.bytes, 'byte')],
        ['Skipped', counted(all.skipped, 'byte')],
        ...each(all.streams, id => `Stream ${id}`, 'byte'),
        ...each(all.ports, port => `Port ${port}`, 'packet'),
        ['PC', counted(all.pcSamples, 'sample')],
        ['Of those, asleep', counted(all.sleepSamples, 'sample')],
        ...each(all.exceptions, number => `Exception ${number} (${exceptionName(number)})`, 'time'),
        ['Data trace', counted(all.dataTracePackets, 'packet')],
        ['Timestamps', all.timestamps ? 'yes' : 'no'],
        ['Overflows', all.overflows]
    ], 0));
}
