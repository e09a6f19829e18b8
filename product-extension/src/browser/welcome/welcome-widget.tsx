import { LabelProvider, Message, ReactWidget, codicon } from '@theia/core/lib/browser';
import { CommandService, PreferenceScope, PreferenceService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { ProductHeading } from '../product-heading';
import { DEVICE_ACTIONS, DeviceAction, START_ACTIONS, WelcomeAction } from './welcome-actions';
import { SHOW_ON_STARTUP } from './welcome-preferences';

const RECENT_LIMIT = 5;

@injectable()
export class WelcomeWidget extends ReactWidget {
    static readonly ID = 'boardside-welcome';
    static readonly LABEL = nls.localizeByDefault('Welcome');

    @inject(CommandService) protected readonly commands!: CommandService;
    @inject(LabelProvider) protected readonly labels!: LabelProvider;
    @inject(PreferenceService) protected readonly preferences!: PreferenceService;
    @inject(WorkspaceService) protected readonly workspaces!: WorkspaceService;

    protected recent: URI[] = [];

    @postConstruct()
    protected init(): void {
        this.id = WelcomeWidget.ID;
        this.title.label = this.title.caption = WelcomeWidget.LABEL;
        this.title.iconClass = 'boardside-tab-icon';
        this.title.closable = true;
        this.node.tabIndex = -1;
        this.addClass('boardside-welcome');
        this.toDispose.push(this.preferences.onPreferenceChanged(change => change.preferenceName === SHOW_ON_STARTUP && this.update()));
        this.update();
        this.loadRecent();
    }

    protected async loadRecent(): Promise<void> {
        const current = this.workspaces.workspace?.resource.toString();
        const recent = await this.workspaces.recentWorkspaces();
        this.recent = recent.filter(uri => uri !== current).slice(0, RECENT_LIMIT).map(uri => new URI(uri));
        this.update();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        this.node.focus();
    }

    protected render(): React.ReactNode {
        return <main>
            <ProductHeading />
            <div className='boardside-columns'>{DEVICE_ACTIONS.map(action => this.renderCard(action))}</div>
            <div className='boardside-columns'>
                <section>
                    <h2>{nls.localizeByDefault('Start')}</h2>
                    <ul>{START_ACTIONS.map(action => this.renderLink(action))}</ul>
                </section>
                <section>
                    <h2>{nls.localizeByDefault('Recent')}</h2>
                    {this.recent.length > 0
                        ? <ul>{this.recent.map(uri => this.renderRecent(uri))}</ul>
                        : <p>{nls.localize('boardside/welcome/noRecent', 'Folders that you open will be listed here.')}</p>}
                </section>
            </div>
            {this.renderStartupChoice()}
        </main>;
    }

    protected renderCard({ command, icon, label, description }: DeviceAction): React.ReactNode {
        return <section key={command} className='boardside-card'>
            <span className={codicon(icon)} aria-hidden />
            <p>{description}</p>
            <button className='theia-button' onClick={() => this.commands.executeCommand(command)}>{label}</button>
        </section>;
    }

    protected renderLink({ command, icon, label }: WelcomeAction): React.ReactNode {
        return <li key={command}>
            <button className='boardside-link' onClick={() => this.commands.executeCommand(command)}>
                <span className={codicon(icon)} aria-hidden />{label}
            </button>
        </li>;
    }

    protected renderRecent(uri: URI): React.ReactNode {
        return <li key={uri.toString()} title={uri.path.fsPath()}>
            <button className='boardside-link' onClick={() => this.workspaces.open(uri, { preserveWindow: true })}>
                {this.labels.getName(uri)}
            </button>
            {uri.parent.path.fsPath()}
        </li>;
    }

    protected renderStartupChoice(): React.ReactNode {
        return <label>
            <input
                type='checkbox'
                checked={this.preferences.get(SHOW_ON_STARTUP, true)}
                onChange={event => this.preferences.set(SHOW_ON_STARTUP, event.target.checked, PreferenceScope.User)}
            />
            {nls.localize('boardside/welcome/showOnStartup', 'Show this page on startup')}
        </label>;
    }
}
