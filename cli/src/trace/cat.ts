import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { MAX_PORT } from '@boardside/trace-extension/lib/common/itm/packets';
import { MessagePrinter } from '@boardside/trace-extension/lib/common/messages/message-printer';
import { Printf } from '@boardside/trace-extension/lib/common/messages/printf';
import { UsageError } from '../failure';
import { ReadOptions, print, readTrace, tell } from './read-trace';

interface CatOptions extends ReadOptions {
    readonly timestamps?: boolean;
    readonly clock?: number;
}

export async function cat(source: string, channels: string[], options: CatOptions): Promise<void> {
    const formats = new Map((channels.length > 0 ? channels : ['0,%c']).map(parseChannel));
    const printer = new MessagePrinter({ formats, timestamps: options.timestamps, clockHz: options.clock }, print);
    const { stats } = await readTrace(source, options, { onPackets: batch => printer.print(batch), onDecoded: () => printer.flush() });
    const ports = Object.keys(stats.ports);
    if (stats.bytes > 0 && !ports.some(port => formats.has(Number(port)))) {
        tell(`Nothing came on port ${[...formats.keys()].join(', ')}.${ports.length > 0 ? ` Try -c with port ${ports.join(', ')}.` : ''}`);
    }
}

function parseChannel(text: string): [number, Printf] {
    const [, port, format] = /^\s*(\d+)\s*,[ \t]*([^]*)$/.exec(text) ?? [];
    try {
        if (!(Number(port) <= MAX_PORT)) {
            throw new Error(`Give a port from 0 to ${MAX_PORT}, a comma and a format, as in -c 0,%c.`);
        }
        return [Number(port), new Printf(format)];
    } catch (error) {
        throw new UsageError(`-c ${JSON.stringify(text)}: ${messageOf(error)}`);
    }
}
