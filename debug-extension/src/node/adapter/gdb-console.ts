import { DebugProtocol } from '@vscode/debugprotocol';
import { quote } from '../../common/gdb/mi-record';
import { GdbError, unlessRefused } from '../gdb/gdb';
import { refuseUnfinished } from '../target/user-commands';
import { Connection } from './connection';

const MAX_COMPLETIONS = 200;

const MOTIONS: readonly [RegExp, string][] = [
    [/^(c|cont|continue|fg)$/, '-exec-continue'],
    [/^(n|next)$/, '-exec-next'],
    [/^(s|step)$/, '-exec-step']
];
const OTHER_MOTION = /^(c|cont\w*|n|next|s|step|[sn]i|stepi|nexti|fin\w*|u|unt\w*|adv\w*|j|jump|signal)( |$)/;
/** These look at the frame that is selected, also in a waiting thread. All others get the core's own registers. */
const INSPECTS = /^(bt|backtrace|where|p|print|output|printf|x|i|info|l|list|ptype|whatis|disas\w*|f|frame|set var\w*)\b/;

/** The command that sets the target going and returns at once, if that is what `command` does. */
export function asMotion(command: string): string | undefined {
    const bare = command.replace(/\s*&$/, '');
    return MOTIONS.find(([pattern]) => pattern.test(bare))?.[1] ?? (OTHER_MOTION.test(bare) ? `${bare} &` : undefined);
}

/** Resolves to what it printed. */
export async function runConsoleCommand(connection: Connection, command: string, frameId?: number): Promise<string> {
    const { gdb } = connection.target;
    refuseUnfinished(command);
    connection.threads.justReset ||= /^mon\w* .*reset/.test(command);
    const place = await connection.focus.enter(INSPECTS.test(command) ? connection.placeOf(frameId) : undefined);
    try {
        return command.startsWith('-') ? JSON.stringify(await gdb.command(command.replace(/\p{Cc}/gu, ' ')), undefined, 2)
            : (await gdb.console(command, place)).trimEnd();
    } catch (error) {
        throw error instanceof GdbError ? new Error(`${error.output}${error.message}`) : error;
    }
}

export async function complete({ target: { gdb } }: Connection, typed: string): Promise<DebugProtocol.CompletionItem[]> {
    const line = typed.trimStart().startsWith('>') ? typed.trimStart().slice(1).trimStart() : `print ${typed}`;
    const word = /[\w$-]*$/.exec(line)![0].replace(/^-+/, '');
    const { matches = [] } = await gdb.command<{ matches?: string[] }>(`-complete ${quote(line)}`).catch(unlessRefused) ?? {};
    return matches.slice(0, MAX_COMPLETIONS).map(match => ({ label: match.slice(line.length - word.length), length: word.length }));
}
