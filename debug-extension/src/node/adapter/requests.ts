import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CustomRequests, SourceBreakpoint } from '../../common/debug-messages';
import { WantedBreakpoint } from '../breakpoints/breakpoint';
import { infoForExpression, infoForRange } from '../breakpoints/data-breakpoint-info';
import { CONTINUE } from '../target/run-control';
import { Connection } from './connection';
import { asMotion, complete, runConsoleCommand } from './gdb-console';
import { Session } from './session';

const FAULTS_FILTER = 'faults';

export const CAPABILITIES: Dap.Capabilities = {
    supportsConfigurationDoneRequest: true, supportsRestartRequest: true, supportsTerminateRequest: true, supportTerminateDebuggee: true,
    supportsCancelRequest: true, supportsConditionalBreakpoints: true, supportsHitConditionalBreakpoints: true, supportsLogPoints: true,
    supportsFunctionBreakpoints: true, supportsInstructionBreakpoints: true, supportsDataBreakpoints: true, supportsDataBreakpointBytes: true,
    supportsEvaluateForHovers: true, supportsClipboardContext: true, supportsSetVariable: true, supportsSetExpression: true,
    supportsValueFormattingOptions: true, supportsCompletionsRequest: true, supportsDisassembleRequest: true,
    supportsSteppingGranularity: true, supportsExceptionInfoRequest: true,
    exceptionBreakpointFilters: [{ filter: FAULTS_FILTER, label: 'Faults', description: 'Stop when the core takes a fault.', default: true }]
};

type Step = Dap.NextArguments;

/** The requests that a started session answers, each with the body of its response. */
export function requestsOf(session: Session, onValuesChanged: () => void): Record<string, (args: never) => unknown> {
    const whenHalted = <T>(action: (connection: Connection) => Promise<T> | T, how: 'use' | 'consult' = 'use'): Promise<T> => session[how](connection => {
        if (connection.control.running) {
            throw new Error('The target is running. Pause it first.');
        }
        return action(connection);
    });

    const setGroup = (group: string, wanted: WantedBreakpoint[]): Promise<{ breakpoints: Dap.Breakpoint[] }> => session.use(async ({ control }) => {
        const { breakpoints, debugs } = session;
        const set = (): Promise<Dap.Breakpoint[]> => breakpoints.set(group, wanted);
        return { breakpoints: !debugs ? wanted.map(() => ({ verified: false })) : await (breakpoints.differs(group, wanted) ? control.whileHalted(set) : set()) };
    });

    const step = (threadId: number, command: string): Promise<void> => whenHalted(async connection => {
        const { name, gdbThread, readRegisters } = connection.threads.get(threadId);
        if (readRegisters) {
            throw new Error(`The thread ${name} is not on the core, so it cannot step. Set a breakpoint in it, and continue.`);
        }
        const needsPlace = command === '-exec-finish' || connection.target.gdbThreads.size > 1;
        await connection.resume(needsPlace ? `${command} --thread ${gdbThread} --frame 0` : command);
    });
    const stepBy = (command: string) => ({ threadId, granularity }: Step) => step(threadId, granularity === 'instruction' ? `${command}-instruction` : command);

    const runInConsole = (command: string, frameId?: number): Promise<unknown> => {
        const motion = asMotion(command);
        if (motion || command === 'interrupt') {
            return (motion ? whenHalted(connection => connection.resume(motion)) : session.pause()).then(() => '');
        }
        return changing(connection => runConsoleCommand(connection, command, frameId));
    };

    /** For what may write to the target, or move its PC. */
    const changing = <T>(action: (connection: Connection) => Promise<T>): Promise<T> => session.use(async connection => {
        const { control, target, focus, variables } = connection;
        variables.forgetValues();
        if (control.running) {
            return control.whileHalted(() => action(connection).finally(() => target.forgetState()));
        }
        const position = async (): Promise<string> => focus.enter().then(() => Promise.all(['$pc', '$sp'].map(name => target.gdb.numberOf(name)))).then(String);
        const [before, generation] = [await position(), control.generation];
        try {
            return await action(connection);
        } finally {
            if (generation === control.generation) {
                await target.forgetState();
                await (await position() === before ? onValuesChanged() : session.announce(connection, { reason: 'goto' }));
            }
        }
    });

    return {
        'configurationDone': () => session.finishStart(),
        'restart': () => session.restart(),
        'boardside/reset': () => session.reset(),

        'continue': () => session.use(connection => connection.control.running ? undefined : connection.resume(CONTINUE))
            .then(() => ({ allThreadsContinued: true })),
        'pause': () => session.pause(),
        'next': stepBy('-exec-next'),
        'stepIn': stepBy('-exec-step'),
        'stepOut': ({ threadId }: Step) => step(threadId, '-exec-finish'),

        'setBreakpoints': ({ source: { path = '' }, breakpoints = [] }: Dap.SetBreakpointsArguments) =>
            setGroup(path, breakpoints.map((breakpoint: SourceBreakpoint) => ({ ...breakpoint, location: { path, line: breakpoint.line } }))),
        'setFunctionBreakpoints': ({ breakpoints }: Dap.SetFunctionBreakpointsArguments) =>
            setGroup('<functions>', breakpoints.map(breakpoint => ({ ...breakpoint, location: { function: breakpoint.name } }))),
        'setInstructionBreakpoints': ({ breakpoints }: Dap.SetInstructionBreakpointsArguments) => setGroup('<instructions>', breakpoints.map(
            breakpoint => ({ ...breakpoint, location: { address: Number(breakpoint.instructionReference) + (breakpoint.offset ?? 0) } }))),
        'setDataBreakpoints': ({ breakpoints }: Dap.SetDataBreakpointsArguments) => setGroup('<data>', breakpoints.map(
            breakpoint => ({ ...breakpoint, location: { watch: breakpoint.dataId, access: breakpoint.accessType ?? 'write' } }))),
        'setExceptionBreakpoints': ({ filters }: Dap.SetExceptionBreakpointsArguments) =>
            setGroup('<faults>', filters.includes(FAULTS_FILTER) ? [{ location: { faults: true } }] : []),
        'dataBreakpointInfo': ({ name, variablesReference, frameId, asAddress, bytes = 4 }: Dap.DataBreakpointInfoArguments) =>
            asAddress ? infoForRange(Number(name), bytes) : whenHalted(async connection => {
                const { expression, place } = variablesReference
                    ? await connection.variables.childOf(variablesReference, name)
                    : { expression: name, place: connection.placeOf(frameId) };
                return infoForExpression(connection.target.gdb, expression, await connection.focus.enter(place));
            }),

        'threads': () => session.consult(({ threads }) => ({ threads: threads.all.map(({ id, name }) => ({ id, name })) })),
        'stackTrace': (args: Dap.StackTraceArguments) => whenHalted(connection => connection.stackTrace(args), args.threadId === session.stoppedThreadId ? 'consult' : 'use'),
        'exceptionInfo': () => whenHalted(({ fault }) => ({ exceptionId: fault?.name ?? '', description: fault?.description, breakMode: 'always' })),
        'scopes': ({ frameId }: Dap.ScopesArguments) => whenHalted(({ variables, stacks }) => ({ scopes: variables.scopesOf(stacks.frame(frameId)) }), 'consult'),
        'variables': (args: Dap.VariablesArguments) => whenHalted(async ({ variables }) => ({ variables: await variables.list(args) })),
        'setVariable': ({ variablesReference, name, value, format }: Dap.SetVariableArguments) => changing(async ({ variables }) => {
            const { expression, place } = await variables.childOf(variablesReference, name);
            return variables.assign(expression, value, place, format);
        }),
        'setExpression': ({ expression, value, frameId, format }: Dap.SetExpressionArguments) =>
            changing(connection => connection.variables.assign(expression, value, connection.placeOf(frameId), format)),
        'evaluate': async (args: Dap.EvaluateArguments) => {
            const command = args.context === 'repl' ? /^\s*>(.*)$/s.exec(args.expression)?.[1].trim() : undefined;
            if (command !== undefined) {
                return { result: await runInConsole(command, args.frameId), variablesReference: 0 };
            }
            const { value: result, type, variablesReference, indexedVariables } = await (args.context === 'repl' ? changing : whenHalted)(
                connection => connection.variables.evaluate(args, connection.placeOf(args.frameId)));
            return { result, type, variablesReference, indexedVariables };
        },
        'completions': ({ text, column }: Dap.CompletionsArguments) =>
            session.use(async connection => ({ targets: await complete(connection, text.slice(0, column - 1)) })),
        'disassemble': (args: Dap.DisassembleArguments) =>
            session.use(({ control, disassembler }) => control.whileHalted(async () => ({ instructions: await disassembler.disassemble(args) }))),

        'boardside/setHex': ({ hex }: CustomRequests['boardside/setHex']) => {
            session.hex = hex;
            onValuesChanged();
        },
        'boardside/channelInput': ({ title, base64 }: CustomRequests['boardside/channelInput']) =>
            void session.channels.get(title)?.sendToTarget(Buffer.from(base64, 'base64'))
    };
}
