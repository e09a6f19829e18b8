import { textOf } from '../messages/messages';
import { Line } from '../messages/port-lines';
import { InterruptNames, exceptionName } from './exception-names';
import { Interrupts, KEPT_SPANS } from './interrupts';

const INTERRUPT_TRACK = 1;
const MESSAGE_TRACK = 2;

interface TimelineParts {
    readonly interrupts: Interrupts;
    readonly lines: readonly Line[];
    readonly names?: InterruptNames;
    readonly clockHz?: number;
}

/** In the JSON trace event format, which Perfetto opens. `notes` say what the user should know of it. */
export function timelineOf({ interrupts, lines, names, clockHz }: TimelineParts): { json: string; notes: string[] } {
    const micros = (ticks: number): number => Math.round(ticks * 1e9 / (clockHz ?? 1e6)) / 1000;
    const events = [
        // An outer span must come before those inside it.
        ...[...interrupts.spans()].reverse().sort((a, b) => a.start - b.start).map(({ number, start, end }) => ({
            ph: 'X', tid: INTERRUPT_TRACK, name: exceptionName(number, names), ts: micros(start),
            dur: Number((micros(end) - micros(start)).toFixed(3)), args: { exception: number }
        })),
        ...lines.filter(({ ticks }) => !Number.isNaN(ticks)).map(line => ({
            ph: 'i', s: 't', tid: MESSAGE_TRACK, name: line.port === undefined ? 'Overflow' : textOf(line), ts: micros(line.ticks),
            args: { port: line.port }
        }))
    ];
    if (events.length === 0) {
        throw new Error(
            'A timeline needs exception packets or messages with timestamps. Turn on "exceptions" and "timestamps" in swoConfig.'
        );
    }
    const tracks = [[INTERRUPT_TRACK, 'Interrupts'], [MESSAGE_TRACK, 'Messages']]
        .map(([tid, name]) => ({ ph: 'M', tid, name: 'thread_name', args: { name } }));
    const rows = [{ ph: 'M', name: 'process_name', args: { name: 'Target' } }, ...tracks, ...events];
    return {
        json: `{"displayTimeUnit":"ns","traceEvents":[\n${rows.map(row => JSON.stringify({ pid: 1, ...row })).join(',\n')}\n]}\n`,
        notes: [
            ...clockHz ? [] : ['The clock is not known, so a tick is shown as a microsecond.'],
            ...interrupts.spanCount > KEPT_SPANS ? [`It has the last ${KEPT_SPANS.toLocaleString('en')} interrupts.`] : []
        ]
    };
}
