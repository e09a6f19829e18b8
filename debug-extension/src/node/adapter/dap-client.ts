import { StringDecoder } from 'node:string_decoder';
import { DebugProtocol } from '@vscode/debugprotocol';
import { CustomEvents, Severity } from '../../common/debug-messages';
import { Attributes } from '../../common/launch/check-attributes';
import { BreakpointNews } from '../breakpoints/breakpoints';
import { Channel } from '../channels';
import { Progress } from '../reporter';
import { Client } from './session';
import { Stop } from './stop-reason';

/** Tells an editor what a session does. */
export class DapClient implements Client {
    /** The editor is Boardside, which knows our own events. */
    isIde = false;
    abilities?: DebugProtocol.InitializeRequestArguments;
    private readonly decoders = new Map<string, StringDecoder>();
    /** The id of the progress that is under way. Theia also sends a cancel for one that has ended. */
    progressId?: string;
    private progresses = 0;

    constructor(
        private readonly send: (event: string, body?: object) => void,
        private readonly ask: (command: string, args: object) => void
    ) { }

    readonly onBreakpoint: BreakpointNews = (reason, breakpoint) => this.send('breakpoint', { reason, breakpoint });

    print(output: string): void {
        if (output) {
            this.send('output', { category: 'stdout', output });
        }
    }

    notify(severity: Severity, text: string): void {
        this.send('output', { category: severity === 'error' ? 'stderr' : this.isIde ? 'console' : 'important', output: `${text}\n` });
        this.tellIde('boardside/notice', { severity, text });
    }

    startProgress(title: string): Progress {
        const progressId = this.progressId = String(++this.progresses);
        const send = (event: string, body: object): void =>
            this.isIde || this.abilities?.supportsProgressReporting ? this.send(event, { progressId, ...body }) : undefined;
        send('progressStart', { title, cancellable: true });
        return {
            report: (message, percentage) => send('progressUpdate', { message, percentage }),
            end: () => {
                this.progressId = undefined;
                send('progressEnd', {});
            }
        };
    }

    onOpen({ title, device, monitored }: Channel): void {
        this.decoders.set(title, new StringDecoder());
        this.print(this.isIde ? '' : `${title} is at ${device}\n`);
        this.tellIde('boardside/channel', { title, device, monitored });
    }

    onData({ title }: Channel, bytes: Buffer): void {
        this.print(this.isIde ? '' : this.decoders.get(title)!.write(bytes));
        this.tellIde('boardside/channelData', { title, base64: bytes.toString('base64') });
    }

    onStop(stop: Stop): void {
        this.send('stopped', stop);
    }

    onContinue(threadId: number): void {
        this.send('continued', { threadId, allThreadsContinued: true });
    }

    onValuesChanged(): void {
        if (this.isIde || this.abilities?.supportsInvalidatedEvent) {
            this.send('invalidated', { areas: ['variables'] });
        }
    }

    startOtherCores(configurations: readonly Attributes[]): void {
        if (configurations.length > 0) {
            this.tellIde('boardside/cores', { configurations });
        }
        for (const configuration of this.isIde ? [] : configurations) {
            this.print(`The GDB server of ${configuration.pname} is at ${configuration.gdbTarget}\n`);
            if (this.abilities?.supportsStartDebuggingRequest) {
                this.ask('startDebugging', { request: 'attach', configuration });
            }
        }
    }

    onEnd(): void {
        this.send('terminated');
    }

    tellIde<Name extends keyof CustomEvents>(event: Name, body: CustomEvents[Name]): void {
        if (this.isIde) {
            this.send(event, body);
        }
    }
}
