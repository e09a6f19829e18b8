import '../../src/browser/style/debug.css';

import { FrontendApplicationContribution, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { TabBarToolbarContribution } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { CommandContribution, MenuContribution, bindRootContributionProvider } from '@theia/core/lib/common';
import { ContainerModule, interfaces } from '@theia/core/shared/inversify';
import { DebugConsoleSession } from '@theia/debug/lib/browser/console/debug-console-session';
import { DebugSessionManager } from '@theia/debug/lib/browser/debug-session-manager';
import { DEBUG_SETUP_PATH, DebugSetup } from '../common/debug-setup';
import { DataBreakpointRemoval } from './breakpoints/data-breakpoint-removal';
import { TriggeredBreakpoints } from './breakpoints/triggered-breakpoints';
import { bindPreferences } from './debug-preferences';
import { LaunchContribution } from './launch/launch-contribution';
import { LaunchOffer } from './launch/launch-offer';
import { ProbeChoice } from './launch/probe-choice';
import { bindMemory } from './memory/memory-contribution';
import { bindPeripherals } from './peripherals/peripherals-contribution';
import { bindRtosView } from './rtos/rtos-contribution';
import { bindCmsis } from './cmsis/cmsis-contribution';
import { ChannelTerminals } from './session/channel-terminals';
import { TargetConsoleSession } from './session/console-session';
import { CoreSessions } from './session/core-sessions';
import { CpuTimeStatus } from './session/cpu-time-status';
import { MonitorLink } from './session/monitor-link';
import { TargetSessionManager } from './session/session-manager';
import { SessionNews } from './session/session-news';
import { TargetContribution } from './session/target-contribution';
import { SessionFollower } from './session/target-session';
import { VariableCommands } from './variables/variable-commands';
import { bindVariablesWidget } from './variables/variables-widget';

/** Each service, with what it contributes to. */
const SERVICES: readonly [interfaces.Newable<unknown>, ...symbol[]][] = [
    [ProbeChoice],
    [LaunchOffer],
    [LaunchContribution, CommandContribution, MenuContribution],
    [TargetContribution, CommandContribution, MenuContribution],
    [SessionNews, SessionFollower],
    [CoreSessions, SessionFollower, FrontendApplicationContribution],
    [CpuTimeStatus, SessionFollower, CommandContribution, FrontendApplicationContribution],
    [ChannelTerminals, SessionFollower],
    [MonitorLink, SessionFollower, CommandContribution],
    [TriggeredBreakpoints, CommandContribution, MenuContribution, FrontendApplicationContribution],
    [DataBreakpointRemoval, CommandContribution],
    [VariableCommands, SessionFollower, CommandContribution, MenuContribution, TabBarToolbarContribution]
];

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    bind(DebugSetup)
        .toDynamicValue(({ container }) => ServiceConnectionProvider.createProxy(container, DEBUG_SETUP_PATH))
        .inSingletonScope();
    rebind(DebugSessionManager).to(TargetSessionManager).inSingletonScope();
    rebind(DebugConsoleSession).to(TargetConsoleSession).inRequestScope();
    bindRootContributionProvider(bind, SessionFollower);
    bindPreferences(bind);
    bindVariablesWidget(bind);
    bindMemory(bind);
    bindCmsis(bind);
    bindRtosView(bind);
    bindPeripherals(bind);
    for (const [service, ...roles] of SERVICES) {
        bind(service).toSelf().inSingletonScope();
        roles.forEach(role => bind(role).toService(service));
    }
});
