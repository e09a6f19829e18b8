import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CustomRequests } from '../../../common/debug-messages';
import { asMotion, complete, runConsoleCommand } from '../gdb-console';
import { Session } from '../session';
import { Requests, changing, whenHalted } from './access';

export function inspectRequests(session: Session): Requests {
    return {
        'threads': () => session.consult(({ threads }) => ({ threads: threads.all.map(({ id, name }) => ({ id, name })) })),
        'stackTrace': (args: Dap.StackTraceArguments) =>
            whenHalted(session, connection => connection.stackTrace(args), args.threadId === session.stoppedThreadId ? 'consult' : 'use'),
        'exceptionInfo': () =>
            whenHalted(session, ({ fault }) => ({ exceptionId: fault?.name ?? '', description: fault?.description, breakMode: 'always' })),
        'scopes': ({ frameId }: Dap.ScopesArguments) =>
            whenHalted(session, ({ variables, stacks }) => ({ scopes: variables.scopesOf(stacks.frame(frameId)) }), 'consult'),
        'variables': (args: Dap.VariablesArguments) =>
            whenHalted(session, async ({ variables }) => ({ variables: await variables.list(args) })),
        'setVariable': ({ variablesReference, name, value, format }: Dap.SetVariableArguments) =>
            changing(session, async ({ variables }) => {
                const { expression, place } = await variables.childOf(variablesReference, name);
                return variables.assign(expression, value, place, format);
            }),
        'setExpression': ({ expression, value, frameId, format }: Dap.SetExpressionArguments) =>
            changing(session, connection => connection.variables.assign(expression, value, connection.placeOf(frameId), format)),
        'evaluate': (args: Dap.EvaluateArguments) => evaluate(session, args),
        'completions': ({ text, column }: Dap.CompletionsArguments) =>
            session.use(async connection => ({ targets: await complete(connection, text.slice(0, column - 1)) })),
        'disassemble': async (args: Dap.DisassembleArguments) =>
            ({ instructions: await session.use(({ control, disassembler }) => control.whileHalted(() => disassembler.disassemble(args))) }),
        'boardside/cpuTime': ({ reset }: CustomRequests['boardside/cpuTime']) => session.consult(({ cpuClock }) => {
            if (reset) {
                cpuClock.reset();
            }
            return cpuClock.reading;
        }),
        'boardside/setHex': ({ hex }: CustomRequests['boardside/setHex']) => {
            session.hex = hex;
            session.client.onValuesChanged();
        }
    };
}

async function evaluate(session: Session, args: Dap.EvaluateArguments): Promise<Dap.EvaluateResponse['body']> {
    const isTyped = args.context === 'repl';
    const command = isTyped ? /^\s*>(.*)$/s.exec(args.expression)?.[1].trim() : undefined;
    if (command !== undefined) {
        return { result: await runCommand(session, command, args.frameId) ?? '', variablesReference: 0 };
    }
    const { value: result, type, variablesReference, indexedVariables } = await (isTyped ? changing : whenHalted)(
        session, connection => connection.variables.evaluate(args, connection.placeOf(args.frameId)));
    return { result, type, variablesReference, indexedVariables };
}

function runCommand(session: Session, command: string, frameId?: number): Promise<string | void> {
    const motion = asMotion(command);
    if (motion) {
        return whenHalted(session, connection => connection.resume(motion));
    }
    return command === 'interrupt' ? session.pause() : changing(session, connection => runConsoleCommand(connection, command, frameId));
}
