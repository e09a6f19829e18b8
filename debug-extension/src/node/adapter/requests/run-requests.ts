import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { CustomRequests } from '../../../common/debug-messages';
import { CONTINUE } from '../../target/run-control';
import { Session } from '../session';
import { Requests, whenHalted } from './access';

export function runRequests(session: Session): Requests {
    return {
        'configurationDone': () => session.finishStart(),
        'restart': () => session.restart(),
        'boardside/reset': () => session.reset(),
        'continue': async () => {
            await session.use(connection => connection.control.running ? undefined : connection.resume(CONTINUE));
            return { allThreadsContinued: true };
        },
        'pause': () => session.pause(),
        'next': (args: Dap.NextArguments) => step(session, '-exec-next', args),
        'stepIn': (args: Dap.StepInArguments) => step(session, '-exec-step', args),
        'stepOut': ({ threadId }: Dap.StepOutArguments) => step(session, '-exec-finish', { threadId }),
        'boardside/channelInput': ({ title, base64 }: CustomRequests['boardside/channelInput']) =>
            void session.channels.get(title)?.sendToTarget(Buffer.from(base64, 'base64'))
    };
}

function step(session: Session, command: string, { threadId, granularity }: Dap.NextArguments): Promise<void> {
    return whenHalted(session, async connection => {
        const { name, gdbThread, readRegisters } = connection.threads.get(threadId);
        if (readRegisters) {
            throw new Error(`The thread ${name} is not on the core, so it cannot step. Set a breakpoint in it, and continue.`);
        }
        if (command === '-exec-finish' && (await connection.stacks.framesOf(connection.threads.get(threadId))).length === 1) {
            throw new Error('This function has no caller to step out to.');
        }
        const place = command === '-exec-finish' || connection.target.gdbThreads.size > 1 ? ` --thread ${gdbThread} --frame 0` : '';
        await connection.resume(`${command}${granularity === 'instruction' ? '-instruction' : ''}${place}`);
    });
}
