import { Message, ReactWidget, Widget, codicon } from '@theia/core/lib/browser';
import { CommandRegistry, Disposable, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { flushSync } from '@theia/core/shared/react-dom';
import { Problem } from '../../common/device-error';
import { MonitorCommands, VIEW_ID, VIEW_NAME } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { HeldKeys } from '../pad/held-keys';
import { KeyPad } from '../pad/key-pad';
import { handlePadKey } from '../pad/pad-keyboard';
import { ScreenPanel } from '../screen/screen-panel';
import { problemBanner } from './banner';
import { CommandButtons } from './command-buttons';
import { ConnectionBar } from './connection-bar';

/** The age of a stale picture counts in seconds. */
const CLOCK_TICK_MS = 500;

@injectable()
export class DeviceMonitorWidget extends ReactWidget {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    private readonly heldKeys = new HeldKeys(press => this.model.report(this.model.service.pressKey(press)), () => this.update());
    private driverProblem?: Problem;

    @postConstruct()
    protected init(): void {
        this.id = VIEW_ID;
        this.title.label = this.title.caption = VIEW_NAME;
        this.title.iconClass = codicon('circuit-board');
        this.title.closable = true;
        this.node.tabIndex = 0;
        this.addClass('boardside-monitor');
        const clock = setInterval(() => this.isVisible && this.model.frames.latest && this.update(), CLOCK_TICK_MS);
        this.toDispose.pushAll([
            // Two more turns of the event loop could make a frame miss a screen refresh.
            this.model.onDidChange(() => this.isVisible && flushSync(() => this.onUpdateRequest(Widget.Msg.UpdateRequest))),
            this.preferences.onDidChange(() => this.updatePolling()),
            this.onDidChangeVisibility(() => this.updatePolling()),
            Disposable.create(() => clearInterval(clock))
        ]);
        void this.model.service.listPorts().then(({ problem }) => {
            this.driverProblem = problem;
            this.update();
        });
    }

    protected override onAfterAttach(message: Message): void {
        super.onAfterAttach(message);
        const onKey = (event: KeyboardEvent): void => this.padWorks ? handlePadKey(event, this.heldKeys) : this.heldKeys.cancelAll();
        this.addEventListener(this.node, 'keydown', onKey);
        this.addEventListener(this.node, 'keyup', onKey);
        this.addEventListener(this.node, 'focusout', event => {
            if (!this.node.contains(event.relatedTarget as Node | null)) {
                this.heldKeys.cancelAll();
            }
        });
        const onPageVisibility = (): void => this.updatePolling();
        document.addEventListener('visibilitychange', onPageVisibility);
        this.toDisposeOnDetach.push(Disposable.create(() => {
            document.removeEventListener('visibilitychange', onPageVisibility);
            this.model.setNeeds({ pollIntervalMs: undefined });
        }));
        this.updatePolling();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        this.node.focus();
    }

    private get padWorks(): boolean {
        return this.model.connected && this.model.state.session?.ability === 'screen' && !this.model.state.session.occupant;
    }

    private updatePolling(): void {
        const watched = this.isVisible && !document.hidden;
        this.model.setNeeds({ pollIntervalMs: watched ? this.preferences.get('pollIntervalMs') : undefined });
        this.update();
    }

    protected render(): React.ReactNode {
        const { model, preferences, commands } = this;
        const { state, frames: { latest: frame } } = model;
        const problem = model.connected ? state.session?.problem : state.problem;
        return <div className='boardside-monitor-content'>
            <ConnectionBar state={state} nextBaudRate={preferences.get('baudRate')} commands={commands} />
            {problem && problemBanner(problem, model.connected ? 'warning' : 'error', commands)}
            {frame && <div className='boardside-board'>
                <ScreenPanel frame={frame} model={model} preferences={preferences} commands={commands} />
                <KeyPad heldKeys={this.heldKeys} enabled={this.padWorks} takeFocus={() => this.node.focus()} />
            </div>}
            {!frame && !problem && (state.phase === 'disconnected' ? this.renderInvitation() : this.renderWaiting())}
        </div>;
    }

    private renderInvitation(): React.ReactNode {
        return this.driverProblem ? problemBanner(this.driverProblem, 'warning', this.commands) : <div className='boardside-empty'>
            <p>{nls.localize('boardside/invitation', 'Connect a board to see its screen, press its keys and use its shell.')}</p>
            <CommandButtons list={[MonitorCommands.CONNECT, MonitorCommands.CONNECT_DEMO]} commands={this.commands} />
        </div>;
    }

    private renderWaiting(): React.ReactNode {
        return <div className='boardside-empty' role='status'>
            <p><span className={`${codicon('loading')} codicon-modifier-spin`} /> {nls.localize('boardside/waiting', 'Waiting for the screen…')}</p>
        </div>;
    }
}
