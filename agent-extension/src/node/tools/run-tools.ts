import { z } from 'zod';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { Answer, Refusal } from './status';
import { linkOf, watchingForStop, within } from './target';
import { Context, defineTool } from './tool';

const STOP_PATIENCE_MS = 5000;
const MAX_FRAMES = 64;
const STEPS = {
    over: { command: 'next' }, into: { command: 'stepIn' }, out: { command: 'stepOut' },
    instruction: { command: 'stepIn', granularity: 'instruction' }
};

/** What is used of the Debug Adapter Protocol's. */
interface Frame {
    readonly id: number;
    readonly name: string;
    readonly source?: { readonly path?: string };
    readonly line: number;
    readonly instructionPointerReference?: string;
}

function stopOf({ stop }: DebugLink): NonNullable<DebugLink['stop']> {
    if (!stop) {
        throw new Refusal('TARGET_RUNNING');
    }
    return stop;
}

async function framesOf(link: DebugLink, threadId: number | undefined): Promise<Frame[]> {
    return (await link.send<{ stackFrames: Frame[] }>('stackTrace', { threadId, levels: MAX_FRAMES })).stackFrames;
}

const describeFrame = ({ name, source, line, instructionPointerReference: address }: Frame): object =>
    ({ function: name, file: source?.path, line: line || undefined, address });

async function stateOf({ bench }: Context): Promise<Answer> {
    const link = linkOf(bench);
    if (!link.stop) {
        return { state: 'running' };
    }
    const { reason, text, threadId, hitBreakpointIds } = link.stop;
    const [top] = await framesOf(link, threadId);
    return { state: 'halted', reason, detail: text, breakpoint: hitBreakpointIds?.[0], thread_id: threadId, ...describeFrame(top) };
}

async function move(context: Context, waitMs: number, command: string, args?: object): Promise<Answer> {
    const link = linkOf(context.bench);
    await watchingForStop(link, async stopped => {
        await link.send(command, args);
        await within(waitMs, context.signal, stopped);
    });
    return stateOf(context);
}

export const RUN_TOOLS = [
    defineTool({
        name: 'pause_target',
        description: 'Halts the target, and says where.',
        changesTarget: true,
        input: z.object({}),
        run: (_, context) => linkOf(context.bench).stop ? stateOf(context) : move(context, STOP_PATIENCE_MS, 'pause')
    }),
    defineTool({
        name: 'continue_target',
        description: 'Lets the target run. `state` is `running`, or `halted` with the reason and the place.',
        changesTarget: true,
        input: z.object({ wait_ms: z.int().min(0).max(600_000).default(0).describe('How long to wait for the next stop.') }),
        run: ({ wait_ms: waitMs }, context) => move(context, waitMs, 'continue')
    }),
    defineTool({
        name: 'step_target',
        description: `Steps the halted target, and says where it is. A step that takes over ${STOP_PATIENCE_MS} ms is left \`running\`.`,
        changesTarget: true,
        input: z.object({ kind: z.enum(['over', 'into', 'out', 'instruction']).default('over').describe('How far.') }),
        run({ kind }, context) {
            const { command, ...args } = STEPS[kind];
            return move(context, STOP_PATIENCE_MS, command, { ...args, threadId: stopOf(linkOf(context.bench)).threadId });
        }
    }),
    defineTool({
        name: 'get_stack',
        description: 'Gives the halted target\'s `threads`, the `frames` of one of them, and the `locals` of one frame.',
        input: z.object({
            thread_id: z.int().optional().describe('By default, the thread that has stopped.'),
            frame: z.int().min(0).default(0).describe('Whose locals to give. 0 is the innermost.')
        }),
        async run({ thread_id: wantedThread, frame }, { bench }) {
            const link = linkOf(bench);
            const { threadId, reason, text } = stopOf(link);
            const frames = await framesOf(link, wantedThread ?? threadId);
            if (frame >= frames.length) {
                throw new Refusal('NOT_FOUND', `There is no frame ${frame}. The last is ${frames.length - 1}.`);
            }
            const { scopes } = await link.send<{ scopes: { variablesReference: number }[] }>('scopes', { frameId: frames[frame].id });
            const [{ variablesReference }] = scopes;
            const { variables } = await link.send<{ variables: { name: string; value: string }[] }>('variables', { variablesReference });
            return {
                reason,
                detail: text,
                ...await link.send<{ threads: object[] }>('threads'),
                frames: frames.map(describeFrame),
                locals: Object.fromEntries(variables.map(({ name, value }) => [name, value]))
            };
        }
    })
];
