import { z } from 'zod';
import { enlarge, toPicture } from '@boardside/device-monitor-extension/lib/common/screen/picture';
import { KEYS } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { MAX_COMMAND_LENGTH } from '@boardside/device-monitor-extension/lib/common/shell/shell-command';
import { IMAGE_ENCODERS } from '@boardside/device-monitor-extension/lib/node/image/image-file';
import { BOARD, boardOf, freeSessionOf } from './board';
import { Answer, Refusal } from './status';
import { watchingForStop, within } from './target';
import { Context, defineTool } from './tool';

/** A model reads a small screen better when it is enlarged. */
const IMAGE_SIDE = 512;
const MAX_REPLY_LINES = 500;
const INTERRUPT_PATIENCE_MS = 1000;

const STOPPED = { stopped: true, message: 'The target has stopped meanwhile. Call get_stack. It finishes after continue_target.' };

/** The shell's answer to what hits a breakpoint comes only when the target goes on, and the agent has to be free to see to that. */
function unlessStopped<T>({ bench }: Context, work: Promise<T>): Promise<T | void> {
    return watchingForStop(bench.watch.link, stopped => Promise.race([work, stopped]));
}

async function runCommand(command: string, timeoutMs: number, place: number | undefined, context: Context): Promise<Answer> {
    const { shell } = await freeSessionOf(boardOf(context.bench, place), context);
    const turn = { started: false, givenUp: false };
    const running = shell.run(command, Infinity, () => {
        if (turn.givenUp) {
            throw new Refusal('BUSY');
        }
        turn.started = true;
    }).then(({ reply }) => ({ reply: reply.slice(-MAX_REPLY_LINES), omitted_lines: Math.max(0, reply.length - MAX_REPLY_LINES) }));
    let answer: Answer | undefined;
    try {
        answer = await within(timeoutMs, context.signal, unlessStopped(context, running).then(reply => reply ?? STOPPED));
    } finally {
        turn.givenUp = !answer;
        if (turn.givenUp && turn.started) {
            await shell.interrupt().catch(() => undefined);
        }
    }
    if (!answer && !turn.started) {
        throw new Refusal('BUSY');
    }
    return answer ?? {
        status: 'TIMEOUT',
        message: `The command was interrupted after ${timeoutMs} ms. Raise timeout_ms if it is slow.`,
        ...await within(INTERRUPT_PATIENCE_MS, context.signal, running)
    };
}

export const BOARD_TOOLS = [
    defineTool({
        name: 'get_screen',
        description: 'Fetches the board\'s screen as it is now, as a PNG image that is enlarged by `scale`. Lit pixels are white.',
        input: z.object({ board: BOARD }),
        async run(args, context) {
            const board = boardOf(context.bench, args.board);
            const frame = await (board.frameSource?.capture() ??
                unlessStopped(context, (await freeSessionOf(board, context)).screen.capture()));
            if (!frame) {
                throw new Refusal('TARGET_HALTED');
            }
            const picture = toPicture(frame, context.bench.settings.picture);
            if (typeof picture === 'string') {
                throw new Error(picture);
            }
            const { width, height } = picture;
            const scale = Math.max(1, Math.floor(IMAGE_SIDE / Math.max(width, height)));
            return { width, height, scale, png: IMAGE_ENCODERS.get('.png')!(enlarge(picture, scale)) };
        }
    }),
    defineTool({
        name: 'press_key',
        description: 'Presses one of the board\'s keys. `stopped` says that the target has halted meanwhile, such as at a breakpoint.',
        changesTarget: true,
        input: z.object({ key: z.enum(KEYS).describe('The key.'), long: z.boolean().default(false).describe('Holds it.'), board: BOARD }),
        async run({ key, long, board }, context) {
            const { screen, poller } = await freeSessionOf(boardOf(context.bench, board), context);
            const pressed = screen.pressKey({ key, length: long ? 'long' : 'short' }, () => poller.pollAtOnce());
            return await unlessStopped(context, pressed.then(() => ({}))) ?? STOPPED;
        }
    }),
    defineTool({
        name: 'run_shell_command',
        description: 'Runs one command in the firmware\'s own shell, not the computer\'s, and gives the lines of its `reply`.',
        changesTarget: true,
        input: z.object({
            command: z.string().trim().min(1).max(MAX_COMMAND_LENGTH).describe('One line. `help` lists the commands.'),
            timeout_ms: z.int().min(1).max(600_000).default(10_000).describe('It is interrupted after this long.'),
            board: BOARD
        }),
        run: ({ command, timeout_ms: timeoutMs, board }, context) => runCommand(command, timeoutMs, board, context)
    })
];
