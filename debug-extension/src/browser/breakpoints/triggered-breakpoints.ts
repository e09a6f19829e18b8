import { FrontendApplicationContribution, LabelProvider, QuickInputService } from '@theia/core/lib/browser';
import {
    CommandContribution,
    CommandRegistry,
    MenuContribution,
    MenuModelRegistry,
    MessageService,
    URI,
    nls
} from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { BreakpointManager } from '@theia/debug/lib/browser/breakpoint/breakpoint-manager';
import { SourceBreakpoint } from '@theia/debug/lib/browser/breakpoint/breakpoint-marker';
import { DebugMenus } from '@theia/debug/lib/browser/debug-commands';
import { DebugEditorModel } from '@theia/debug/lib/browser/editor/debug-editor-model';
import { DebugEditorService } from '@theia/debug/lib/browser/editor/debug-editor-service';
import { DebugSourceBreakpoint } from '@theia/debug/lib/browser/model/debug-source-breakpoint';
import { TriggerAttributes } from '../../common/debug-messages';
import { TargetCommands } from '../debug-commands';

const triggersOf = (breakpoint: DebugSourceBreakpoint): TriggerAttributes => breakpoint.origin.raw as TriggerAttributes;

/** Lets a breakpoint wait for another. Theia stores the two attributes with the breakpoint, and sends them to the adapter. */
@injectable()
export class TriggeredBreakpoints implements CommandContribution, MenuContribution, FrontendApplicationContribution {
    @inject(BreakpointManager) private readonly breakpoints!: BreakpointManager;
    @inject(DebugEditorService) private readonly editors!: DebugEditorService;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(LabelProvider) private readonly labels!: LabelProvider;
    @inject(MessageService) private readonly messages!: MessageService;

    onStart(): void {
        // One whose trigger has been removed would wait for ever.
        this.breakpoints.onDidChangeBreakpoints(({ removed }) => queueMicrotask(() => {
            const all = this.breakpoints.getBreakpoints();
            const gone = removed.map(breakpoint => triggersOf(breakpoint).triggerName)
                .filter(name => name && !all.some(other => triggersOf(other).triggerName === name));
            all.filter(breakpoint => gone.includes(triggersOf(breakpoint).triggeredBy))
                .forEach(breakpoint => this.change(breakpoint, { triggeredBy: undefined }));
        }));
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(TargetCommands.WAIT_FOR_BREAKPOINT, {
            isEnabled: () => this.editors.model !== undefined,
            execute: (position?: { lineNumber?: number }) =>
                this.ask(this.editors.currentUri!, position?.lineNumber ?? this.editors.model!.position.lineNumber)
        });
    }

    registerMenus(menus: MenuModelRegistry): void {
        [[...DebugEditorModel.CONTEXT_MENU, '1_breakpoint'], DebugMenus.DEBUG_NEW_BREAKPOINT]
            .forEach(path => menus.registerMenuAction(path, { commandId: TargetCommands.WAIT_FOR_BREAKPOINT.id, order: 'z' }));
    }

    private async ask(uri: URI, line: number): Promise<void> {
        const own = this.breakpoints.getBreakpoints(uri).find(breakpoint => breakpoint.line === line);
        const waitsFor = own && triggersOf(own).triggeredBy;
        const items = this.breakpoints.getBreakpoints().filter(other => other !== own && !other.logMessage).map(other => ({
            label: `${this.labels.getName(other.uri)}:${other.line}`,
            description:
                waitsFor && triggersOf(other).triggerName === waitsFor
                    ? nls.localize('boardside/debug/waitsNow', 'It waits for this now')
                    : '',
            trigger: other as DebugSourceBreakpoint | undefined
        }));
        if (items.length === 0) {
            return void this.messages.info(nls.localize('boardside/debug/noTrigger', 'Set the breakpoint to wait for first.'));
        }
        const chosen = await this.quickInput.showQuickPick([...items, { label: nls.localizeByDefault('None'), trigger: undefined }], {
            placeholder: nls.localize('boardside/debug/whichTrigger', 'Stop at line {0} only after this breakpoint has been hit', line)
        });
        if (chosen) {
            const triggeredBy = chosen.trigger && (triggersOf(chosen.trigger).triggerName ?? chosen.trigger.id);
            void (chosen.trigger && this.change(chosen.trigger, { triggerName: triggeredBy }));
            void (own
                ? this.change(own, { triggeredBy })
                : this.breakpoints.addBreakpoint(SourceBreakpoint.create(uri, { line, ...{ triggeredBy } })));
        }
    }

    private change(breakpoint: DebugSourceBreakpoint, attributes: TriggerAttributes): void {
        this.breakpoints.updateBreakpoint(breakpoint, attributes as object);
    }
}
