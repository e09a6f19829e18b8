import { Message, ReactWidget, Widget, codicon } from '@theia/core/lib/browser';
import { CommandRegistry, Disposable, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { flushSync } from '@theia/core/shared/react-dom';
import { Problem } from '../../common/device-error';
import { Frame } from '../../common/screen/frame';
import { HALTED } from '../../common/session-status';
import { KeyPress } from '../../common/shell/dialect';
import { GARBLED_HINT } from '../../common/text/noise-meter';
import { Region } from '../../common/ui-test/ui-test';
import { Board, describeCompany } from '../board/board';
import { numbered } from '../board/board-id';
import { Boards } from '../board/boards';
import { MonitorCommands, VIEW_NAME } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { HeldKeys } from '../pad/held-keys';
import { KeyPad } from '../pad/key-pad';
import { handlePadKey } from '../pad/pad-keyboard';
import { EventLine, ValueList } from '../recorder/event-rows';
import { ScreenPanel } from '../screen/screen-panel';
import { SavedCommands } from '../send/saved-commands';
import { TrustedPreferences } from '../trusted-preferences';
import { DraftBar } from '../ui-test/draft-bar';
import { MaskLayer } from '../ui-test/mask-layer';
import { Banner, problemBanner } from './banner';
import { CommandButtons } from './command-buttons';
import { ConnectionBar } from './connection-bar';

/** The age of a stale picture counts in seconds. */
const CLOCK_TICK_MS = 500;

const isForTimeline = ({ target }: KeyboardEvent): boolean => (target as Element).closest('.boardside-timeline') !== null;

@injectable()
export class DeviceMonitorWidget extends ReactWidget {
    @inject(Board) private readonly board!: Board;
    @inject(Boards) private readonly boards!: Boards;
    @inject(TrustedPreferences) private readonly trusted!: TrustedPreferences;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    private readonly heldKeys = new HeldKeys(press => this.press(press), () => this.update());
    private driverProblem?: Problem;
    private frameAtLastTick?: Frame;

    /** Tells a toolbar command which board it is for. */
    get boardId(): number {
        return this.board.id;
    }

    private get model(): MonitorModel {
        return this.board.model;
    }

    @postConstruct()
    protected init(): void {
        this.id = this.board.viewId;
        this.title.label = this.title.caption = numbered(VIEW_NAME, this.boardId);
        this.title.iconClass = codicon('circuit-board');
        this.title.closable = true;
        this.node.tabIndex = 0;
        this.addClass('boardside-monitor');
        // Theia's own scroll bar would force a layout at every frame.
        this.scrollOptions = undefined;
        const clock = setInterval(() => this.updateAge(), CLOCK_TICK_MS);
        this.toDispose.pushAll([
            // Two more turns of the event loop could make a frame miss a screen refresh.
            this.model.onDidChange(() => this.isVisible && flushSync(() => this.onUpdateRequest(Widget.Msg.UpdateRequest))),
            this.board.cursor.onDidMove(() => this.onUpdateRequest(Widget.Msg.UpdateRequest)),
            this.trusted.onDidChange(() => this.updatePolling()),
            this.board.terminal.onDidToggleHex(() => this.update()),
            this.onDidChangeVisibility(() => this.updatePolling()),
            Disposable.create(() => clearInterval(clock))
        ]);
        this.board.toDispose.push(this);
        void this.boards.service.listPorts().then(({ problem }) => {
            this.driverProblem = problem;
            this.update();
        });
    }

    protected override onAfterAttach(message: Message): void {
        super.onAfterAttach(message);
        const onKey = (event: KeyboardEvent): void =>
            this.padWorks && !isForTimeline(event) ? handlePadKey(event, this.heldKeys) : this.heldKeys.cancelAll();
        // A touch does not move the focus before the click, and the view's buttons act on the active board.
        this.addEventListener(this.node, 'pointerdown', () => this.boards.activeId = this.boardId);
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
        const { ability, occupant, halted } = this.model.state.session ?? {};
        return this.model.connected && ability === 'screen' && !occupant && !halted;
    }

    /** Whoever presses a key wants to see what it does. */
    private press(press: KeyPress): void {
        void this.model.report(this.model.service.pressKey(press));
        if (this.board.cursor.time !== undefined) {
            void this.board.cursor.seek();
        }
    }

    /** While frames arrive, they redraw the view themselves. */
    private updateAge(): void {
        const { latest } = this.model.frames;
        if (this.isVisible && latest && latest === this.frameAtLastTick) {
            this.update();
        }
        this.frameAtLastTick = latest;
        if (this.isVisible && latest && !document.hidden) {
            void this.board.cursor.refreshExtent();
        }
    }

    private updatePolling(): void {
        const watched = this.isVisible && !document.hidden;
        this.model.setNeeds({ pollIntervalMs: watched ? this.preferences.get('pollIntervalMs') : undefined });
        this.update();
    }

    protected render(): React.ReactNode {
        const { model, preferences, commands, board, board: { cursor } } = this;
        const { state, frames: { latest: frame } } = model;
        const halted = model.connected && state.session?.halted;
        return (
            <div className='boardside-monitor-content'>
                <ConnectionBar state={state} line={model.profile} commands={commands} />
                {this.renderProblem()}
                {frame && (
                    <div className='boardside-board'>
                        <ScreenPanel
                            frame={frame}
                            model={model}
                            preferences={preferences}
                            commands={commands}
                            cursor={cursor}
                            overlay={size =>
                                state.draftSteps && <MaskLayer size={size} masks={board.masks} onChange={masks => this.setMasks(masks)} />
                            }
                        />
                        <KeyPad heldKeys={this.heldKeys} enabled={this.padWorks} takeFocus={() => this.node.focus()} />
                    </div>
                )}
                {state.draftSteps && <DraftBar steps={state.draftSteps} commands={commands} />}
                {cursor.moment && (
                    <div className='boardside-moment'>
                        <div role='grid' aria-label={nls.localize('boardside/timeline/before', 'What happened just before')}>
                            {cursor.moment.rows.map(row => (
                                <EventLine key={row.row} row={row} short onClick={() => cursor.seek(row.time)} />
                            ))}
                        </div>
                        <ValueList values={cursor.moment.values} />
                    </div>
                )}
                {/* Below the screen, which would otherwise jump at every stop. */}
                {halted && (
                    <Banner
                        message={HALTED}
                        severity='info'
                        fixes={model.haltIsGuessed ? [MonitorCommands.IGNORE_HALTS] : []}
                        commands={commands}
                    />
                )}
                {!frame && !state.problem && !halted && this.renderInPlaceOfScreen()}
                {/* Below the pad, whose keys must not move under the pointer when somebody joins. */}
                {model.company.windows > 0 && (
                    <div className='boardside-hint boardside-company' role='status'>
                        <span className={codicon('organization')} />
                        {describeCompany(model.company)}
                    </div>
                )}
                {model.connected && <SavedCommands saved={this.trusted.get('savedCommands')} commands={commands} />}
            </div>
        );
    }

    private setMasks(masks: readonly Region[]): void {
        this.board.masks = masks;
        this.update();
    }

    private renderProblem(): React.ReactNode {
        const { commands, model: { connected, state: { phase, problem, session } } } = this;
        if (connected && session?.garbled && session.ability !== 'screen') {
            return <Banner message={GARBLED_HINT} severity='warning' fixes={[MonitorCommands.LINE_SETTINGS]} commands={commands} />;
        }
        if (phase === 'reconnecting' && problem) {
            const message = nls.localize('boardside/reconnecting', '{0} It is connected again as soon as it is back.', problem.message);
            return <Banner message={message} severity='warning' fixes={[MonitorCommands.CONNECT]} commands={commands} />;
        }
        const shown = connected ? session?.problem : problem;
        return shown && problemBanner(shown, connected ? 'warning' : 'error', commands);
    }

    private renderInPlaceOfScreen(): React.ReactNode {
        const { phase, session } = this.model.state;
        if (phase === 'disconnected') {
            return this.renderInvitation();
        }
        if (this.board.terminal.showsBytes && session?.ability !== 'unknown') {
            const { OPEN_SERIAL_TERMINAL, TOGGLE_HEX, SEND_HEX, SEND_FILE } = MonitorCommands;
            return <div className='boardside-empty'>
                <CommandButtons list={[OPEN_SERIAL_TERMINAL, TOGGLE_HEX, SEND_HEX, SEND_FILE]} commands={this.commands} />
            </div>;
        }
        return !session?.problem && phase !== 'lent' && this.renderWaiting();
    }

    private renderInvitation(): React.ReactNode {
        return this.driverProblem ? problemBanner(this.driverProblem, 'warning', this.commands) : <div className='boardside-empty'>
            <p>{nls.localize('boardside/invitation', 'Connect a board to see its screen, press its keys and use its shell.')}</p>
            <CommandButtons list={[MonitorCommands.CONNECT, MonitorCommands.CONNECT_DEMO]} commands={this.commands} />
        </div>;
    }

    private renderWaiting(): React.ReactNode {
        return <div className='boardside-empty' role='status'>
            <p><span className={`${codicon('loading')} codicon-modifier-spin`} /> {nls.localize('boardside/waiting',
                'Waiting for the screen…')}</p>
        </div>;
    }
}
