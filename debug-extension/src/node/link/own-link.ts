import { once } from 'node:events';
import { DebugProtocol } from '@vscode/debugprotocol';
import { GdbSettings, Launch } from '../../common/launch/launch';
import { DapClient } from '../adapter/dap-client';
import { Requests } from '../adapter/requests/access';
import { FAULTS_FILTER } from '../adapter/requests/breakpoint-requests';
import { requestsOf } from '../adapter/requests/session-requests';
import { Session } from '../adapter/session';
import { Reporter } from '../reporter';
import { DebugLink } from './debug-link';

/** A session in this very process, with no editor. */
export class OwnLink extends DebugLink {
    readonly session: Session;
    private readonly requests: Requests;

    /** Firmware has not set up its variables before `main`, so a launch runs at least to there. */
    constructor(private readonly launch: Launch, settings: GdbSettings, reporter: Reporter) {
        super('own');
        const client = new DapClient((event, body) => {
            reporter.print(event === 'output' ? (body as DebugProtocol.OutputEvent['body']).output : '');
            this.takeEvent(event, body);
        }, () => undefined);
        client.isIde = true;
        client.startProgress = title => reporter.startProgress(title);
        this.session = new Session({ ...launch, runToEntryPoint: launch.runToEntryPoint || 'main', cores: undefined }, settings, client);
        this.requests = requestsOf(this.session);
    }

    async send<T>(command: string, args: object = {}): Promise<T> {
        return await this.requests[command](args as never) as T;
    }

    /** Resolves once the target runs. */
    async run(): Promise<void> {
        await this.session.start();
        await this.send('setExceptionBreakpoints', { filters: [FAULTS_FILTER] });
        const arrived = Promise.race([once(this, 'stop'), once(this, 'end')]);
        await this.session.finishStart();
        await (this.launch.request === 'launch' && arrived);
        await this.send('continue');
    }

    /** The target runs on. */
    close(): Promise<void> {
        void (this.connected || this.session.cancel());
        return this.session.end('run');
    }
}
