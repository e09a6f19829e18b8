import { CommonMenus, FrontendApplicationContribution } from '@theia/core/lib/browser';
import { WebSocketConnectionSource } from '@theia/core/lib/browser/messaging/ws-connection-source';
import { WindowService } from '@theia/core/lib/browser/window/window-service';
import {
    Command, CommandContribution, CommandRegistry, MenuContribution, MenuModelRegistry, MessageService, nls
} from '@theia/core/lib/common';
import { StopReason } from '@theia/core/lib/common/frontend-application-state';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { WebviewEnvironment } from '@theia/plugin-ext/lib/main/browser/webview/webview-environment';
import { ROUTES } from '../../common/sign-in-routes';
import { KeyedWebviewEnvironment } from './keyed-webview-environment';

const SIGN_OUT: Command = { id: 'boardside.signOut', label: nls.localize('boardside/signOut', 'Sign Out') };

@injectable()
class SignInContribution implements CommandContribution, MenuContribution, FrontendApplicationContribution {
    @inject(WindowService) private readonly windows!: WindowService;
    @inject(MessageService) private readonly messages!: MessageService;
    @inject(WebSocketConnectionSource) private readonly connection!: WebSocketConnectionSource;

    private told = false;

    registerCommands(commands: CommandRegistry): void {
        commands.registerCommand(SIGN_OUT, { execute: () => this.signOut() });
    }

    registerMenus(menus: MenuModelRegistry): void {
        menus.registerMenuAction(CommonMenus.FILE_CLOSE, { commandId: SIGN_OUT.id, order: 'z' });
    }

    onStart(): void {
        this.connection.onSocketDidOpen(() => this.told = false);
        this.connection.socket.on('connect_error', () => this.tellIfSignedOut());
    }

    private async signOut(): Promise<void> {
        if (await this.windows.isSafeToShutDown(StopReason.Close)) {
            this.windows.setSafeToShutDown();
            document.body.appendChild(Object.assign(document.createElement('form'), { method: 'post', action: ROUTES.signOut })).submit();
        }
    }

    /** Signing in again happens in another tab, so that this one keeps its unsaved changes. It then reconnects by itself. */
    private async tellIfSignedOut(): Promise<void> {
        const response = await fetch('.', { method: 'HEAD' }).catch(() => undefined);
        if (response?.status === 401 && !this.told) {
            this.told = true;
            const message = nls.localize('boardside/signedOut',
                'You are signed out, or Boardside has started again. Sign in, and this window carries on.');
            if (await this.messages.warn(message, nls.localize('boardside/signIn', 'Sign In'))) {
                this.windows.openNewWindow(new URL(ROUTES.signIn, location.href).href);
            }
        }
    }
}

export function bindSignIn(bind: interfaces.Bind, rebind: interfaces.Rebind): void {
    bind(SignInContribution).toSelf().inSingletonScope();
    [CommandContribution, MenuContribution, FrontendApplicationContribution].forEach(role => bind(role).toService(SignInContribution));
    rebind(WebviewEnvironment).to(KeyedWebviewEnvironment).inSingletonScope();
}
