import { z } from 'zod';
import { describeRow } from '@boardside/trace-extension/lib/common/history/row-maker';
import { HISTORY_MODES, TraceStatus } from '@boardside/trace-extension/lib/common/trace-protocol';
import { Bench } from '../bench';
import { Refusal } from './status';
import { defineTool } from './tool';

const limit = (usual: number, what: string): z.ZodDefault<z.ZodInt> => z.int().min(1).max(1000).default(usual).describe(what);

async function statusOf({ trace }: Bench): Promise<TraceStatus> {
    return await trace.status() ?? Promise.reject(new Refusal('NO_TRACE'));
}

export const TRACE_TOOLS = [
    defineTool({
        name: 'read_trace_messages',
        description: 'Gives the newest `lines` that the firmware wrote to the ITM\'s ports, and how many `overflows` lost some.',
        input: z.object({
            port: z.int().min(0).max(31).optional().describe('Only this port.'),
            limit: limit(100, 'The most lines to give.')
        }),
        async run(args, { bench }) {
            const { stats: { overflows }, problems } = await statusOf(bench);
            const { rows } = await bench.trace.messages(args.port, args.limit);
            const lines = rows.flatMap(({ port, time, text }) => port === undefined ? [] : [{ port, time, text }]);
            return { lines, overflows, problems };
        }
    }),
    defineTool({
        name: 'read_profile',
        description: 'Says where the target spends its time: `rows` of PC samples, busiest first, and `interrupts` with times in ticks.',
        input: z.object({
            by: z.enum(['function', 'line']).default('function'),
            recent: z.boolean().default(false).describe('Only the samples of the last two seconds.'),
            limit: limit(20, 'The most rows to give.')
        }),
        async run(args, { bench }) {
            const { options: { clockHz }, problems } = await statusOf(bench);
            return { ...await bench.trace.top(args.by, args.recent, args.limit), clockHz, problems };
        }
    }),
    defineTool({
        name: 'read_instruction_history',
        description: 'Gives the `lines` of what ran last, oldest first, from ETM trace. After a fault it shows how the target got there.',
        input: z.object({
            format: z.enum(HISTORY_MODES).default('source'),
            limit: limit(100, 'The most lines to give.')
        }),
        async run(args, { bench }) {
            const { hasEtm, problems } = await statusOf(bench);
            if (!hasEtm) {
                throw new Refusal('NO_TRACE', 'The trace has no instructions. Set "etm" in swoConfig, and start the session again.');
            }
            await bench.trace.takeHistory();
            const { rows, total } = await bench.trace.history(args.format, args.limit);
            return { lines: rows.map(describeRow), omitted: total - rows.length, problems };
        }
    })
];
