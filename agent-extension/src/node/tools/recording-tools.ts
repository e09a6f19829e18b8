import { z } from 'zod';
import { leavesOf } from '@boardside/live-watch-extension/lib/common/live-watch-protocol';
import { SETTINGS } from '../../common/settings';
import { Bench, Prompt } from '../bench';
import { readTree } from './live-watch-tools';
import { record } from './record';
import { Refusal } from './status';
import { within } from './target';
import { Context, defineTool } from './tool';

const START_PATIENCE_MS = 5 * 60_000;
const REMINDER_MS = 1000;

async function leavesIn(bench: Bench): Promise<string[]> {
    const leaves = leavesOf((await readTree(bench)).rows);
    if (leaves.length === 0) {
        throw new Refusal('NO_VARIABLES');
    }
    return leaves.map(({ expression }) => expression);
}

/** Resolves to the progress that it has reported meanwhile, which keeps a client from giving up. */
async function waitForStart(prompt: Prompt, { signal, report }: Context): Promise<number> {
    let progress = 0;
    const ticker = setInterval(() => report({ progress: progress += REMINDER_MS, message: 'Waiting for the user' }), REMINDER_MS);
    try {
        const answer = await within(START_PATIENCE_MS, signal, prompt.answer);
        if (answer !== 'accepted') {
            throw answer ? new Refusal('CANCELLED_BY_USER') : new Refusal('TIMEOUT', 'The user has not pressed Start. Ask them first.');
        }
        return progress;
    } finally {
        clearInterval(ticker);
        prompt.close();
    }
}

export const RECORDING_TOOLS = [
    defineTool({
        name: 'record_livewatch_variables',
        description: 'Records every value in Live Watch for a time, while other tools can be called. The user can cancel it. ' +
            'It gives a `summary` of each value, with `columns` and `rows` if it is short, or else the path of a JSONL `file`.',
        input: z.object({
            duration_ms: z.number().positive().describe(`How long. It is cut to \`${SETTINGS.maxSeconds.name}\`, and \`capped\` says so.`)
        }),
        async run({ duration_ms: wanted }, context) {
            const { requireManual, maxSeconds } = context.bench.settings;
            if (requireManual) {
                throw new Refusal('MANUAL_MODE_REQUIRED');
            }
            const ms = Math.min(wanted, maxSeconds * 1000);
            return { capped: ms < wanted, ...await record(context, 'timed', await leavesIn(context.bench), ms) };
        }
    }),
    defineTool({
        name: 'record_livewatch_variables_manual',
        description: 'Asks the user to press Start, and records Live Watch until they press Stop. It is for what a person does to the ' +
            'board, so tell them what to do first. It answers as record_livewatch_variables does.',
        input: z.object({}),
        async run(_, context) {
            const { bench } = context;
            if (!bench.user) {
                throw new Refusal('NO_USER');
            }
            // The user is not asked in vain, and may change the list before Start.
            await leavesIn(bench);
            const seconds = bench.settings.maxManualSeconds;
            const waitedMs = await waitForStart(bench.user.prompt('start', seconds), context);
            return record(context, 'manual', await leavesIn(bench), seconds * 1000, waitedMs);
        }
    })
];
