import { ContributionProvider, OS, PreferenceService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable, named, postConstruct } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DisassemblyViewWidget } from '@theia/debug/lib/browser/disassembly-view/disassembly-view-widget';
import { DebugConfiguration } from '@theia/debug/lib/common/debug-configuration';
import { asPlainMarkdown } from '@boardside/device-monitor-extension/lib/browser/monitor-model';
import { IdeOptions } from '../../common/debug-messages';
import { Platform, isDebugType, readGdbSettings } from '../../common/launch/launch';
import { HEX_SETTING } from '../debug-preferences';
import { ProbeChoice } from '../launch/probe-choice';
import { SessionFollower, messageOfFailure, ours } from './target-session';

const PLATFORMS: Record<OS.Type, Platform> = { [OS.Type.Linux]: 'linux', [OS.Type.OSX]: 'osx', [OS.Type.Windows]: 'windows' };

/** Theia's manager, with what our sessions need of it. */
@injectable()
export class TargetSessionManager extends DebugSessionManager {
    @inject(PreferenceService) private readonly preferences!: PreferenceService;
    @inject(ProbeChoice) private readonly probes!: ProbeChoice;
    @inject(ContributionProvider) @named(SessionFollower) private readonly followers!: ContributionProvider<SessionFollower>;

    /** The stops at which the line that faulted has been shown. The user may then look at the handler. */
    private readonly shownFaults = new WeakSet<object>();

    @postConstruct()
    protected override init(): void {
        super.init();
        this.onDidCreateDebugSession(
            session => ours(session) && this.followers.getContributions().forEach(follower => follower.follow(session))
        );
    }

    override open(revealOption?: 'auto' | 'center'): void {
        const thread = ours(this.currentSession)?.currentThread;
        const stop = thread?.stoppedDetails;
        if (thread?.topFrame?.raw.presentationHint === 'subtle' && stop && !this.shownFaults.has(stop)) {
            this.shownFaults.add(stop);
            thread.currentFrame = [...thread.frames].find(frame => !frame.raw.presentationHint) ?? thread.topFrame;
        }
        // Each step would otherwise cover the disassembly with the source.
        if (!thread || !(this.shell.currentWidget instanceof DisassemblyViewWidget)) {
            super.open(revealOption);
        }
    }

    /** Before the variables are filled in, which the settings may have too. */
    protected override async resolveDebugConfiguration(
        given: DebugConfiguration,
        folderUri?: string
    ): Promise<DebugConfiguration | undefined | null> {
        const configuration = await super.resolveDebugConfiguration(given, folderUri);
        if (!configuration || !isDebugType(configuration.type)) {
            return configuration;
        }
        const options: IdeOptions = {
            ...readGdbSettings(name => this.preferences.get(name, undefined, folderUri), PLATFORMS[OS.backend.type()]),
            folder: folderUri && new URI(folderUri).path.fsPath(),
            hex: this.preferences.get(HEX_SETTING, false),
            flash: given.__flash === true
        };
        const { name, pname } = configuration;
        return this.probes.settle({ ...configuration, name: pname && !name.includes(pname) ? `${pname}: ${name}` : name, __ide: options });
    }

    /** Theia takes a message that is closed for Debug Anyway, which would program the board with the last good build. */
    protected override async doPostTaskAction(problem: string): Promise<boolean> {
        const [anyway, task] = [nls.localizeByDefault('Debug Anyway'), nls.localizeByDefault('Configure Task')];
        const launch = nls.localizeByDefault('Open {0}', 'launch.json');
        const answer = await this.messageService.error(problem, launch, nls.localizeByDefault('Cancel'), task, anyway);
        if (answer === launch) {
            void this.debugConfigurationManager.openConfiguration();
        } else if (answer === task) {
            void this.quickOpenTask.configure();
        }
        return answer === anyway;
    }

    /** A restart is for trying a change, so it saves and builds first. */
    protected override async doRestart(session: DebugSession, isRestart: boolean): Promise<DebugSession | undefined> {
        if (!ours(session)) {
            return super.doRestart(session, isRestart);
        }
        if (await this.saveAll() && await this.runTask(session.options.workspaceFolderUri, session.configuration.preLaunchTask, true)) {
            await session.restart().catch(failure => void this.messageService.error(asPlainMarkdown(messageOfFailure(failure))));
        }
        return session;
    }
}
