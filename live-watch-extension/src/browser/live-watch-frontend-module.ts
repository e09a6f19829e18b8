import '../../src/browser/style/live-watch.css';

import { FrontendApplicationContribution, ServiceConnectionProvider, WidgetFactory, bindViewContribution } from '@theia/core/lib/browser';
import { TabBarToolbarContribution } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { ContainerModule } from '@theia/core/shared/inversify';
import { SessionFollower } from '@boardside/debug-extension/lib/browser/session/target-session';
import { LIVE_WATCH_PATH, LiveWatchService } from '../common/live-watch-protocol';
import { WatchClient } from './watch-client';
import { WatchContribution } from './watch-contribution';
import { WatchGraphWidget } from './watch-graph-widget';
import { WatchPrompts } from './watch-prompts';
import { WatchWidget } from './watch-widget';

export default new ContainerModule(bind => {
    bind(LiveWatchService)
        .toDynamicValue(({ container }) => ServiceConnectionProvider.createProxy(container, LIVE_WATCH_PATH, {}))
        .inSingletonScope();
    [WatchClient, WatchPrompts].forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    [FrontendApplicationContribution, SessionFollower].forEach(role => bind(role).toService(WatchClient));
    bindViewContribution(bind, WatchContribution);
    bind(TabBarToolbarContribution).toService(WatchContribution);
    bind(WidgetFactory).toDynamicValue(({ container }) => ({ id: WatchWidget.ID, createWidget: () => WatchWidget.create(container) }));
    bind(WidgetFactory).toDynamicValue(({ container }) => ({
        id: WatchGraphWidget.ID,
        createWidget: () => container.resolve(WatchGraphWidget)
    }));
});
