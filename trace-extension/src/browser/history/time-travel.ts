import {
    FrontendApplicationContribution,
    KeybindingContribution,
    KeybindingRegistry,
    StatusBar,
    StatusBarAlignment
} from '@theia/core/lib/browser';
import { ContextKey, ContextKeyService } from '@theia/core/lib/browser/context-key-service';
import {
    Command, CommandContribution, CommandRegistry, Emitter, MenuContribution, MenuModelRegistry, MessageService, nls
} from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { BreakpointManager } from '@theia/debug/lib/browser/breakpoint/breakpoint-manager';
import { DebugCommands, DebugMenus } from '@theia/debug/lib/browser/debug-commands';
import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DebugToolBar } from '@theia/debug/lib/browser/view/debug-toolbar-widget';
import { EditorManager } from '@theia/editor/lib/browser';
import { SessionFollower, listen } from '@boardside/debug-extension/lib/browser/session/target-session';
import { Moment, Walk } from '../../common/trace-protocol';
import { counted } from '../../common/trace-stats';
import { TraceClient } from '../trace-client';
import { TraceCommands } from '../trace-commands';
import { LineMarks } from '../view/line-marks';

const { STEP_BACK, REVERSE_CONTINUE, RETURN_TO_PRESENT } = TraceCommands;
const CAN_STEP_BACK = 'boardside.trace.canStepBack';
const IN_THE_PAST = 'boardside.trace.inThePast';
const STATUS_ID = 'boardside-trace-past';
const NOT_REWOUND = nls.localize('boardside/trace/notRewound', 'Variables are not rewound');

const FORWARD: readonly [Command, Walk['how'], keybinding: string][] = [
    [DebugCommands.STEP_INTO, 'into', 'f11'],
    [DebugCommands.STEP_OVER, 'over', 'f10'],
    [DebugCommands.STEP_OUT, 'out', 'shift+f11'],
    [DebugCommands.CONTINUE, 'continue', 'f5']
];

/** Step Back and Reverse Continue. In the past, the debugger's own steps walk the history forwards and leave the target alone. */
@injectable()
export class TimeTravel
    implements FrontendApplicationContribution, CommandContribution, MenuContribution, KeybindingContribution, SessionFollower
{
    @inject(TraceClient) private readonly client!: TraceClient;
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(BreakpointManager) private readonly breakpoints!: BreakpointManager;
    @inject(EditorManager) private readonly editors!: EditorManager;
    @inject(StatusBar) private readonly statusBar!: StatusBar;
    @inject(ContextKeyService) private readonly contextKeys!: ContextKeyService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    /** Missing in the present. */
    moment?: Moment;
    private readonly moves = new Emitter<void>();
    readonly onDidMove = this.moves.event;
    private marks!: LineMarks;
    private contextKey!: ContextKey<boolean>;
    /** Which history the moment is in. */
    private history?: string;
    private traced?: DebugSession;
    private walking = Promise.resolve();

    onStart(): void {
        this.marks = new LineMarks(this.editors);
        this.contextKey = this.contextKeys.createKey(CAN_STEP_BACK, false);
        [this.client.onDidChange, this.manager.onDidChange].forEach(onDidChange => onDidChange(() => this.check()));
        // Registered last, these come before the debugger's own.
        FORWARD.forEach(([{ id }, how]) =>
            this.commands.registerHandler(id, { isEnabled: () => this.moment !== undefined, execute: () => this.walk(how) })
        );
    }

    /** The toolbar is drawn at a stop, which may come before the next status. */
    follow(session: DebugSession): void {
        listen(session, 'boardside/trace', ({ etm }) => {
            this.traced = etm ? session : undefined;
            this.check();
        });
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(STEP_BACK, { isEnabled: () => this.canStepBack, execute: () => this.walk('back') });
        registry.registerCommand(REVERSE_CONTINUE, { isEnabled: () => this.canStepBack, execute: () => this.walk('reverse') });
        registry.registerCommand(RETURN_TO_PRESENT, { isEnabled: () => this.moment !== undefined, execute: () => this.returnToPresent() });
    }

    registerMenus(menus: MenuModelRegistry): void {
        for (const [{ id: commandId }, order] of [
            [STEP_BACK, 'ex'],
            [REVERSE_CONTINUE, 'ey']
        ] as const) {
            menus.registerMenuAction(DebugToolBar.CONTROLS, { commandId, order, when: CAN_STEP_BACK });
            menus.registerMenuAction(DebugMenus.DEBUG_THREADS, { commandId, order });
        }
    }

    registerKeybindings(keybindings: KeybindingRegistry): void {
        keybindings.registerKeybinding({ command: STEP_BACK.id, keybinding: 'alt+f10', when: CAN_STEP_BACK });
        keybindings.registerKeybinding({ command: REVERSE_CONTINUE.id, keybinding: 'alt+shift+f10', when: CAN_STEP_BACK });
        // The debugger's own keys hold only in a session, and a saved trace has none.
        FORWARD.forEach(([{ id }, , keybinding]) =>
            keybindings.registerKeybinding({ command: id, keybinding, when: `${IN_THE_PAST} && !inDebugMode` }));
    }

    /** The debug session that makes the instruction trace, while it lasts. */
    private get session(): DebugSession | undefined {
        return this.manager.getSession(this.traced?.id ?? '');
    }

    /** A trace with no debugger, such as a saved one, can be walked too. */
    private get canStepBack(): boolean {
        return this.session ? this.session.state === DebugState.Stopped : this.client.status?.history !== undefined;
    }

    private get currentHistory(): string {
        const { status } = this.client;
        return `${status?.generation} ${status?.history?.version}`;
    }

    private check(): void {
        this.contextKey.set(this.session !== undefined || this.canStepBack);
        if (this.moment && (!this.canStepBack || this.history !== this.currentHistory)) {
            this.show(undefined);
        }
    }

    /** Each step starts where the one before has arrived, however fast the keys come. */
    private walk(how: Walk['how']): Promise<void> {
        const goesBack = how === 'back' || how === 'reverse';
        return (this.walking = this.walking.then(() =>
            this.client.report(async () => {
                if (!goesBack && !this.moment) {
                    return;
                }
                const pc = Number(this.session?.currentThread?.topFrame?.raw.instructionPointerReference);
                const breakpoints = this.breakpoints
                    .getBreakpoints()
                    .filter(({ enabled }) => enabled)
                    .map(({ uri, line }) => ({ path: uri.path.fsPath(), line }));
                const moment = await this.client.service.walk({
                    how,
                    from: this.moment?.entry,
                    pc: Number.isNaN(pc) ? undefined : pc,
                    breakpoints
                });
                await this.client.refresh();
                if (moment) {
                    this.show(moment);
                    await this.client.showInEditor(moment, 'reveal');
                } else if (goesBack) {
                    void this.messages.info(
                        nls.localize('boardside/trace/noPast', 'The history has no earlier line whose source is here.')
                    );
                } else {
                    this.returnToPresent();
                }
            })
        ));
    }

    private returnToPresent(): void {
        this.show(undefined);
        this.manager.open();
    }

    private show(moment?: Moment): void {
        this.moment = moment;
        this.contextKeys.setContext(IN_THE_PAST, moment !== undefined);
        this.history = this.currentHistory;
        const note = moment ? describe(moment) : '';
        // The note is the content of a pseudo-element, which takes no text but through CSS.
        document.body.style.setProperty('--boardside-past-note', JSON.stringify(note));
        this.marks.set(
            moment
                ? [
                      { ...moment, options: { isWholeLine: true, className: 'boardside-past-line' } },
                      { ...moment, options: { afterContentClassName: 'boardside-past-note', showIfCollapsed: true } }
                  ]
                : []
        );
        if (moment) {
            this.statusBar.setElement(STATUS_ID, {
                text: `$(history) ${nls.localize('boardside/trace/inThePast', 'In the past')}. ${NOT_REWOUND}`,
                tooltip: nls.localize(
                    'boardside/trace/pastTooltip',
                    'Variables, registers, memory and the call stack are as the target has them now. Click to return to the present.'
                ),
                alignment: StatusBarAlignment.LEFT,
                command: RETURN_TO_PRESENT.id,
                backgroundColor: 'var(--theia-statusBarItem-warningBackground)',
                color: 'var(--theia-statusBarItem-warningForeground)'
            });
        } else {
            this.statusBar.removeElement(STATUS_ID);
        }
        this.moves.fire();
    }
}

function describe({ fault, age, isOldest, crossedGap }: Moment): string {
    return [
        fault ? nls.localize('boardside/trace/faultHere', '{0} here', fault)
            : nls.localize('boardside/trace/ago', '{0} ago', counted(age, 'instruction')),
        isOldest && nls.localize('boardside/trace/oldest', 'The history starts here'),
        crossedGap && nls.localize('boardside/trace/crossedGap', 'Across a gap in the trace'),
        NOT_REWOUND
    ].filter(Boolean).join('. ');
}
