import { setFlagsFromString } from 'node:v8';
import { DebugSession, Event, Response } from '@vscode/debugadapter';
import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { STOP_SIGNALS } from '@boardside/device-monitor-extension/lib/node/stop-signals';
import { IdeOptions } from '../../common/debug-messages';
import { Attributes } from '../../common/launch/check-attributes';
import { loadLaunch } from '../launch/load-launch';
import { Cancelled } from '../target/target';
import { DapClient } from './dap-client';
import { Requests } from './requests/access';
import { CAPABILITIES, requestsOf } from './requests/session-requests';
import { Session } from './session';

const REVERSE_REQUEST_PATIENCE_MS = 60_000;

/** Speaks the Debug Adapter Protocol for one session. */
class DebugAdapter extends DebugSession {
    private readonly client = new DapClient(
        (event, body) => this.sendEvent(new Event(event, body)),
        (command, args) => this.sendRequest(command, args, REVERSE_REQUEST_PATIENCE_MS, () => undefined)
    );
    private session?: Session;
    private request = 'launch';
    private requests: Requests = {
        initialize: (args: Dap.InitializeRequestArguments) => this.initialize(args),
        launch: (entry: Attributes) => this.launch({ ...entry, request: 'launch' }),
        attach: (entry: Attributes) => this.launch({ ...entry, request: 'attach' }),
        terminate: () => this.session ? this.session.end('run') : this.client.onEnd(),
        disconnect: ({ terminateDebuggee = this.request === 'launch' }: Dap.DisconnectArguments) =>
            this.session?.end(terminateDebuggee ? 'run' : 'as-it-is'),
        cancel: ({ progressId }: Dap.CancelArguments) =>
            progressId && progressId === this.client.progressId ? this.session?.cancel() : undefined
    };

    /** The editor has gone, or has sent what is no message. */
    override shutdown(): void {
        void Promise.resolve(this.session?.end('run')).then(() => process.stdout.write('', () => process.exit()));
    }

    /** Messages that follow at once then wake the editor only once. */
    override sendEvent(event: Dap.Event): void {
        process.stdout.cork();
        super.sendEvent(event);
        setImmediate(() => process.stdout.uncork());
    }

    protected override dispatchRequest(request: Dap.Request): void {
        void this.answer(request).then(response => {
            this.sendResponse(response);
            if (request.command === 'disconnect') {
                this.shutdown();
            }
        });
    }

    private async answer(request: Dap.Request): Promise<Dap.Response> {
        const { command, arguments: args } = request;
        try {
            if (!Object.hasOwn(this.requests, command)) {
                throw new Error(
                    this.session ? `Boardside's debugger has no request "${command}".` : `Send launch or attach before "${command}".`
                );
            }
            return Object.assign(new Response(request), { body: await this.requests[command]((args ?? {}) as never) });
        } catch (error) {
            const message = messageOf(error);
            // Editors show such an error by themselves, and a name in braces would be taken for a variable.
            const body = {
                error: { id: 1, format: '{message}', variables: { message }, showUser: /^set(Variable|Expression)$/.test(command) }
            };
            return Object.assign(new Response(request, message), { body });
        }
    }

    private initialize(abilities: Dap.InitializeRequestArguments): Dap.Capabilities {
        if (abilities.linesStartAt1 === false || abilities.pathFormat === 'uri') {
            throw new Error('Boardside\'s debugger takes plain paths, and lines that start at 1.');
        }
        this.client.abilities = abilities;
        return CAPABILITIES;
    }

    private async launch(entry: Attributes): Promise<void> {
        if (this.session) {
            throw new Error('This adapter has a session already. Start another adapter.');
        }
        const options = entry.__ide as IdeOptions | undefined;
        this.client.isIde = options !== undefined;
        const launch = loadLaunch(entry, options?.folder ?? process.cwd(), this.client);
        const session = this.session = new Session(launch, options ?? {}, this.client, !entry.noDebug);
        this.request = launch.request;
        this.requests = { ...this.requests, ...requestsOf(session) };
        // An emulator cannot run on by itself.
        const onlyFlashes = options?.flash || (entry.noDebug && launch.servertype !== 'qemu');
        try {
            await (onlyFlashes ? session.flash() : session.start());
        } catch (error) {
            // After the response, which an editor would otherwise not wait for.
            setImmediate(() => session.end('abandon'));
            if (error instanceof Cancelled && this.client.isIde) {
                return this.client.notify('info', error.message);
            }
            throw error;
        }
        setImmediate(() => onlyFlashes ? session.end('abandon') : this.sendEvent(new Event('initialized')));
    }
}

export function serveDebugAdapter(): void {
    // The adapter mostly waits. The optimizing compiler's threads would only take cores from GDB and the server.
    setFlagsFromString('--no-opt');
    const adapter = new DebugAdapter();
    STOP_SIGNALS.forEach(signal => process.on(signal, () => adapter.shutdown()));
    process.stdin.on('end', () => adapter.shutdown());
    // When the editor has gone, the target is still to be let go of properly.
    process.stdout.removeAllListeners('error');
    adapter.start(process.stdin, process.stdout);
}
