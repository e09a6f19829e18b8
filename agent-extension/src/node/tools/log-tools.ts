import { setImmediate } from 'node:timers/promises';
import { z } from 'zod';
import { LogPage } from '@boardside/device-monitor-extension/lib/common/log/log-protocol';
import { LogQuery } from '@boardside/device-monitor-extension/lib/node/log/log-query';
import { BOARD, boardOf } from './board';
import { Refusal } from './status';
import { defineTool } from './tool';

const LEVELS = ['err', 'wrn', 'inf', 'dbg'] as const;
const MAX_LINE_LENGTH = 1000;

export const LOG_TOOLS = [
    defineTool({
        name: 'read_logs',
        description: 'Gives the board\'s newest log `lines`, or those from `since` on. `omitted` counts the matches that did not fit.',
        input: z.object({
            since: z.int().min(0).optional().describe('The `next` of an earlier answer.'),
            limit: z.int().min(1).max(1000).default(100).describe('The most lines to give.'),
            level: z.enum(LEVELS).optional().describe('Only lines of this level or a graver one.'),
            module: z.string().optional().describe('Only lines of this module.'),
            contains: z.string().max(MAX_LINE_LENGTH).default('').describe('Only lines with this text, in any letter case.'),
            board: BOARD
        }),
        async run({ since, limit, level, module, contains, board }, { bench, signal }) {
            const { log: { store }, state } = boardOf(bench, board);
            if (store.end === 0 && state.phase !== 'connected') {
                throw new Refusal('NO_DEVICE');
            }
            const hiddenLevels = level ? [...LEVELS.slice(LEVELS.indexOf(level) + 1), 'none' as const] : [];
            const query = new LogQuery(store, { hiddenLevels, module, patterns: [{ text: contains, regex: false }] });
            let page: LogPage;
            do {
                await setImmediate(undefined, { signal });
                page = query.read({ from: since ?? 0 }, since === undefined ? undefined : { line: since, rows: 0 }, limit);
            } while (page.progress < 1);
            const { rows, rowCount, firstRow, end } = page;
            return {
                lines: rows.map(({ text }) => text.slice(0, MAX_LINE_LENGTH)),
                omitted: rowCount - rows.length,
                next: firstRow + rows.length < rowCount ? rows.at(-1)!.line + 1 : end
            };
        }
    })
];
