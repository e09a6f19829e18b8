import { ApplicationShell } from '@theia/core/lib/browser';
import { inject, injectable } from '@theia/core/shared/inversify';
import { ConsoleWidget } from '@theia/console/lib/browser/console-widget';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { TerminalService } from '@theia/terminal/lib/browser/base/terminal-service';
import { TerminalWidgetImpl } from '@theia/terminal/lib/browser/terminal-widget-impl';
import { SessionFollower, fromBase64, listen, request, toBase64 } from './target-session';

/** xterm.js throws once 50 MB wait to be drawn. */
const MAX_UNDRAWN_BYTES = 2 ** 22;

/** QEMU's UART is there unasked, so it waits until it has something to show, and covers no view that the user has opened. */
const isUnasked = (title: string): boolean => title.startsWith('QEMU');

/** A two-way terminal for each of a session's channels. One that the user has closed comes back with the next text. */
@injectable()
export class ChannelTerminals implements SessionFollower {
    @inject(TerminalService) private readonly terminals!: TerminalService;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;

    follow(session: DebugSession): void {
        const open = new Map<string, Promise<TerminalWidgetImpl>>();
        const terminalOf = (title: string): Promise<TerminalWidgetImpl> =>
            open.get(title) ?? open.set(title, this.create(session, title, () => open.delete(title))).get(title)!;
        let undrawn = 0;
        listen(session, 'boardside/channel', ({ title, monitored }) => !monitored && !isUnasked(title) && terminalOf(title));
        listen(session, 'boardside/channelData', async ({ title, base64 }) => {
            const bytes = fromBase64(base64);
            const terminal = (await terminalOf(title)).getTerminal();
            if (undrawn < MAX_UNDRAWN_BYTES) {
                undrawn += bytes.length;
                terminal.write(bytes, () => undrawn -= bytes.length);
            }
        });
        session.onDispose(() => open.forEach(async widget => (await widget).dispose()));
    }

    private async create(session: DebugSession, title: string, onClose: () => void): Promise<TerminalWidgetImpl> {
        const widget = (await this.terminals.newTerminal({
            title,
            iconClass: 'codicon codicon-debug-console',
            kind: 'target',
            isPseudoTerminal: true,
            useServerTitle: false,
            destroyTermOnClose: true
        })) as TerminalWidgetImpl;
        // Firmware often ends its lines with LF alone.
        widget.getTerminal().options.convertEol = true;
        widget.onData(text => {
            const base64 = toBase64(new TextEncoder().encode(text));
            request(session, 'boardside/channelInput', { title, base64 }).catch(() => undefined);
        });
        widget.onDispose(onClose);
        const covers = this.shell.getWidgets('bottom')
            .some(other => other.isVisible && !(other instanceof ConsoleWidget || other instanceof TerminalWidgetImpl));
        await this.terminals.open(widget, { mode: isUnasked(title) && covers ? 'open' : 'reveal' });
        return widget;
    }
}
