import { z } from 'zod';
import { HALTS_NOTICE } from '@boardside/debug-extension/lib/common/live-values';
import { WatchRow, WatchTree } from '@boardside/live-watch-extension/lib/common/live-watch-protocol';
import { Bench } from '../bench';
import { EXPRESSION } from './expression';
import { Answer, Refusal } from './status';
import { linkOf } from './target';
import { defineTool } from './tool';

const UNEXPANDED = '<STRUCT_OR_ARRAY_UNEXPANDED>';

const flatten = (rows: readonly WatchRow[]): WatchRow[] => rows.flatMap(row => [row, ...flatten(row.children ?? [])]);

export async function readTree(bench: Bench): Promise<WatchTree> {
    linkOf(bench);
    const tree = await bench.watch.read();
    if (tree.problem) {
        throw new Error(tree.problem);
    }
    return tree;
}

async function readVariables(bench: Bench, only?: string): Promise<Answer> {
    const { rows, halts } = await readTree(bench);
    const all = flatten(only === undefined ? rows : flatten(rows).filter(({ expression }) => expression === only));
    const keyed = (chosen: WatchRow[], valueOf = (row: WatchRow): unknown => row.text): object | undefined =>
        chosen.length === 0 ? undefined : Object.fromEntries(chosen.map(row => [row.expression, valueOf(row)]));
    const withValue = all.filter(({ failed, kind, children }) => !failed && (kind || !children));
    return {
        variables: keyed(withValue, ({ plain, expandable, text }) => plain ?? (expandable ? UNEXPANDED : text)) ?? {},
        labels: keyed(withValue.filter(({ plain, text }) => typeof plain === 'number' && text !== String(plain))),
        errors: keyed(all.filter(({ failed }) => failed)),
        notice: halts ? HALTS_NOTICE : undefined
    };
}

export const LIVE_WATCH_TOOLS = [
    defineTool({
        name: 'get_livewatch_variables',
        description: 'Reads everything in Live Watch while the target runs. `variables` is keyed by expression, and a structure or ' +
            `array that is not expanded is \`${UNEXPANDED}\`. \`labels\` has the names of enums and the like, and \`errors\` what failed.`,
        input: z.object({}),
        run: (_, { bench }) => readVariables(bench)
    }),
    defineTool({
        name: 'add_livewatch_variable',
        description: 'Adds an expression to Live Watch, where the user sees it too, and reads it. One that cannot be read is not added.',
        input: z.object({ expr: EXPRESSION.describe('A C expression of globals and statics, with no call or assignment.') }),
        async run({ expr }, { bench }) {
            const { values: [{ failed, text }] } = await linkOf(bench).request('boardside/live/read', { expressions: [expr] });
            if (failed) {
                throw new Refusal('BAD_ARGUMENT', `${expr}: ${text}`);
            }
            bench.watch.add(expr);
            return readVariables(bench, expr);
        }
    }),
    defineTool({
        name: 'expand_livewatch_struct',
        description: 'Expands a structure, array or pointer in Live Watch by one level, so that its members are read and recorded.',
        input: z.object({ expr: EXPRESSION.describe('A key of `variables`.') }),
        async run({ expr }, { bench }) {
            const row = flatten((await readTree(bench)).rows).find(({ expression }) => expression === expr);
            if (!row) {
                throw new Refusal('NOT_FOUND', `Live Watch has no row ${expr}. Add it with add_livewatch_variable.`);
            }
            if (!row.expandable) {
                throw new Refusal('BAD_ARGUMENT', `${expr} has no members: ${row.text}`);
            }
            bench.watch.setExpanded(expr, true);
            return readVariables(bench, expr);
        }
    })
];
