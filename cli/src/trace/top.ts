import { writeFile } from 'node:fs/promises';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { describePlace } from '@boardside/trace-extension/lib/common/firmware';
import { Messages } from '@boardside/trace-extension/lib/common/messages/messages';
import { Profile } from '@boardside/trace-extension/lib/common/profile/profile';
import { timelineOf } from '@boardside/trace-extension/lib/common/profile/timeline';
import { describeDuration } from '@boardside/trace-extension/lib/common/ticks';
import { InterruptRow, TopRow } from '@boardside/trace-extension/lib/common/trace-protocol';
import { refuseToOverwrite } from '@boardside/trace-extension/lib/node/raw-file';
import { FirmwareOptions, readFirmware } from './firmware-options';
import { ReadOptions, print, readTrace, tell } from './read-trace';
import { tableOf } from './table';

const REDRAW_MS = 1000;

interface TopOptions extends ReadOptions, FirmwareOptions {
    readonly lines?: boolean;
    readonly json?: boolean;
    readonly perfetto?: string;
}

export async function top(source: string, options: TopOptions): Promise<void> {
    const { firmware, names, clockHz } = await readFirmware(source, options);
    const { lines, json, perfetto } = options;
    if (perfetto !== undefined) {
        refuseToOverwrite(perfetto, source);
    }
    const profile = Object.assign(new Profile(), { firmware });
    const messages = perfetto === undefined ? undefined : Object.assign(new Messages(), { isLive: false });
    const isLive = process.stdout.isTTY && !json;
    const tables = (recent: boolean): string => {
        const interrupts = interruptTable(profile.interrupts.rows(names), clockHz);
        const room = recent ? Math.max(5, process.stdout.rows - interrupts.split('\n').length - 4) : undefined;
        return sampleTable(profile.rows(lines ? 'line' : 'function', recent).slice(0, room)) + interrupts;
    };
    let drawnAt = performance.now();
    const redraw = (): void => {
        if (performance.now() - drawnAt >= REDRAW_MS) {
            drawnAt = performance.now();
            print(`\x1b[H\x1b[J${tables(true)}\nThe last two seconds. Ctrl+C prints the totals.\n`);
            profile.mark();
        }
    };
    const { stats } = await readTrace(source, options, {
        onDecoded: isLive ? redraw : undefined,
        onPackets(batch) {
            profile.add(batch);
            messages?.add(batch, 0);
        }
    });
    const withoutPath = (by: 'function' | 'line'): object[] => profile.rows(by).map(row => ({ ...row, path: undefined }));
    print(!json ? tables(false) : `${JSON.stringify({
        samples: stats.pcSamples, overflows: stats.overflows, functions: withoutPath('function'),
        lines: lines && withoutPath('line'), interrupts: profile.interrupts.rows(names)
    })}\n`);
    if (stats.pcSamples === 0 && stats.bytes > 0) {
        tell('The trace has no PC samples. Turn on "profile" in swoConfig, or PCSAMPLENA in the DWT.');
    }
    if (messages) {
        const timeline = timelineOf({ interrupts: profile.interrupts, lines: messages.lines(), names, clockHz });
        await writeFile(perfetto!, timeline.json).catch(error => Promise.reject(cannot(`write ${perfetto}`, error)));
        timeline.notes.forEach(tell);
    }
}

function sampleTable(rows: readonly TopRow[]): string {
    const cells = rows.map(row => [`${row.percent.toFixed(2)}%`, row.samples, row.name, describePlace(row)]);
    return tableOf([['Share', 'Samples', 'Function', 'Line'], ...cells], 2);
}

function interruptTable(rows: readonly InterruptRow[], clockHz?: number): string {
    const cells = rows.map(({ name, count, nesting, totalTicks, shortestTicks, longestTicks }) =>
        [count, ...[totalTicks, shortestTicks, longestTicks].map(ticks => describeDuration(ticks, clockHz)), nesting, name]);
    const heads = ['Count', clockHz ? 'Total' : 'Total ticks', 'Shortest', 'Longest', 'Nesting', 'Interrupt'];
    return rows.length === 0 ? '' : `\n${tableOf([heads, ...cells], 5)}`;
}
