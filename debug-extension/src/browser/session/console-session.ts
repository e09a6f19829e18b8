import { injectable } from '@theia/core/shared/inversify';
import { ExpressionItem } from '@theia/debug/lib/browser/console/debug-console-items';
import { DebugConsoleSession } from '@theia/debug/lib/browser/console/debug-console-session';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugProtocol } from '@vscode/debugprotocol';
import { messageOfFailure, ours } from './target-session';

/** A logpoint in a fast loop would otherwise fill the page. */
const MAX_ITEMS = 5000;

/** Theia's console takes its lines for HTML. */
const asHtml = (text: string): string => text.replace(/&/g, '&amp;').replace(/</g, '&lt;');

/** Theia's own item wants a frame, which a running target does not have. */
class TypedItem extends ExpressionItem {
    override async evaluate(): Promise<void> {
        try {
            this.setResult(await this.session?.evaluate(this.expression, 'repl'));
        } catch (failure) {
            this.setResult(undefined, messageOfFailure(failure));
        }
    }
}

@injectable()
export class TargetConsoleSession extends DebugConsoleSession {
    override async execute(value: string): Promise<void> {
        if (!ours(this.debugSession)) {
            return super.execute(value);
        }
        const item = new TypedItem(value, () => this.findCurrentSession());
        this.items.push(item);
        await item.evaluate();
        this.fireDidChange();
    }

    /** Theia shows an empty row after each line end. */
    override async logOutput(session: DebugSession, event: DebugProtocol.OutputEvent): Promise<void> {
        const output = ours(session) ? asHtml(event.body.output.replace(/\r?\n$/, '')) : event.body.output;
        await super.logOutput(session, { ...event, body: { ...event.body, output } });
        this.items.splice(0, this.items.length - MAX_ITEMS);
    }

    override appendLine(text: string): void {
        super.appendLine(ours(this.debugSession) ? asHtml(text) : text);
    }
}
