import { z } from 'zod';
import { ListedBreakpoint } from '@boardside/debug-extension/lib/node/breakpoints/breakpoint';
import { CONDITION } from './expression';
import { Refusal } from './status';
import { linkOf } from './target';
import { defineTool } from './tool';

export const BREAKPOINT_TOOLS = [
    defineTool({
        name: 'list_breakpoints',
        description: 'Lists the `breakpoints`, each with its `owner`: the user or an agent.',
        input: z.object({}),
        run: (_, { bench }) => linkOf(bench).send<{ breakpoints: ListedBreakpoint[] }>('boardside/breakpoints/list')
    }),
    defineTool({
        name: 'set_breakpoint',
        description: 'Sets a breakpoint at a `file` and `line`, or at a `function`. The user sees it in the editor.',
        changesTarget: true,
        input: z.object({
            file: z.string().max(1000).regex(/^[^\p{Cc}"]+$/u, 'Give a path on one line, with no quote.').optional()
                .describe('Its whole path, or the end of it.'),
            line: z.int().min(1).optional().describe('Counting from 1.'),
            // GDB would take more than a name here, such as a condition.
            function: z.string().max(1000).regex(/^[A-Za-z_]\w*(::~?\w+)*$/, 'Give the name of a function alone.').optional()
                .describe('Its name.'),
            condition: CONDITION.optional().describe('A C expression with no call or assignment. It stops only where this holds.')
        }),
        async run({ file: path, line, function: name, condition }, { bench }) {
            if (name ? path || line : !path || !line) {
                throw new Refusal('BAD_ARGUMENT', 'Give either a file and a line, or a function.');
            }
            const location = name ? { function: name } : { path, line };
            return { breakpoint: await linkOf(bench).send('boardside/breakpoints/add', { location, condition }) };
        }
    }),
    defineTool({
        name: 'remove_breakpoint',
        description: 'Removes a breakpoint that an agent has set. The user\'s own cannot be removed.',
        changesTarget: true,
        input: z.object({ id: z.int().describe('From set_breakpoint or list_breakpoints.') }),
        run: (args, { bench }) => linkOf(bench).send('boardside/breakpoints/remove', args).then(() => ({}))
    })
];
