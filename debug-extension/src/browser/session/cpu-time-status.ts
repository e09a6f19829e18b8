import { ConsoleSessionManager } from '@theia/console/lib/browser/console-session-manager';
import { FrontendApplicationContribution, StatusBar, StatusBarAlignment } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugConsoleContribution } from '@theia/debug/lib/browser/console/debug-console-contribution';
import { DebugConsoleSession } from '@theia/debug/lib/browser/console/debug-console-session';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { CpuTime, formatCycles, formatDuration } from '../../common/cpu-time';
import { TargetCommands } from '../debug-commands';
import { SessionFollower, listen, request } from './target-session';

const STATUS_ID = 'boardside-cpu-time';
const NO_COUNTER = nls.localize(
    'boardside/cpu/noCounter',
    'This core has no cycle counter. Cortex-M0, M0+ and M23 lack it, and so does QEMU.'
);

/** The selected core's CPU time, in the status bar. */
@injectable()
export class CpuTimeStatus implements SessionFollower, CommandContribution, FrontendApplicationContribution {
    @inject(DebugSessionManager) private readonly manager!: DebugSessionManager;
    @inject(StatusBar) private readonly statusBar!: StatusBar;
    @inject(DebugConsoleContribution) private readonly console!: DebugConsoleContribution;
    @inject(ConsoleSessionManager) private readonly consoles!: ConsoleSessionManager;

    private readonly times = new WeakMap<DebugSession, CpuTime>();

    onStart(): void {
        this.manager.onDidChangeActiveDebugSession(() => this.show());
    }

    follow(session: DebugSession): void {
        listen(session, 'boardside/cpuTime', time => this.take(session, time));
    }

    registerCommands(registry: CommandRegistry): void {
        const isEnabled = (): boolean => this.time !== undefined;
        registry.registerCommand(TargetCommands.PRINT_CPU_TIME, { isEnabled, execute: () => this.print() });
        registry.registerCommand(TargetCommands.RESET_CPU_TIME, {
            isEnabled,
            execute: async () => {
                const session = this.manager.currentSession!;
                this.take(session, await request(session, 'boardside/cpuTime', { reset: true }));
            }
        });
    }

    private get time(): CpuTime | undefined {
        return this.manager.currentSession && this.times.get(this.manager.currentSession);
    }

    private take(session: DebugSession, time: CpuTime): void {
        this.times.set(session, time);
        this.show();
    }

    private show(): void {
        if (!this.time) {
            return void this.statusBar.removeElement(STATUS_ID);
        }
        const { total } = this.time;
        const core = String(this.manager.currentSession!.configuration.pname ?? 'CPU').replaceAll('$(', '(');
        const text = `${core}: ${total ? formatDuration(total) : nls.localize('boardside/cpu/none', 'no cycle counter')}`;
        const tooltip = !total ? NO_COUNTER : total.seconds === undefined
            ? nls.localize('boardside/cpu/noClock', 'Since the first stop. For a time, the firmware needs SystemCoreClock.')
            : nls.localize('boardside/cpu/tooltip', '{0} since the first stop. Click for the last stops.', formatCycles(total.cycles));
        void this.statusBar.setElement(STATUS_ID, {
            text: `$(codicon-watch) ${text}`, tooltip, accessibilityInformation: { label: `${text}. ${tooltip}` },
            alignment: StatusBarAlignment.LEFT, priority: 2, command: TargetCommands.PRINT_CPU_TIME.id
        });
    }

    private async print(): Promise<void> {
        const { total, stops } = this.time!;
        const lines = stops.map(({ where, total: at, sinceLast }) =>
            `${formatDuration(at).padStart(14)}  +${formatDuration(sinceLast)} (${formatCycles(sinceLast.cycles)})  ${where}`);
        await this.console.openView({ reveal: true });
        const session = this.consoles.get(this.manager.currentSession!.id) as DebugConsoleSession | undefined;
        (!total ? [NO_COUNTER] : [nls.localize('boardside/cpu/heading', 'CPU time at the last stops:'), ...lines]).forEach(line =>
            session?.appendLine(line)
        );
    }
}
