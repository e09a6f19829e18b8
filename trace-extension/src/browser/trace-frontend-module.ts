import '../../src/browser/style/trace.css';

import {
    FrontendApplicationContribution, KeybindingContribution, ServiceConnectionProvider, Widget, WidgetFactory, bindViewContribution
} from '@theia/core/lib/browser';
import { TabBarToolbarContribution } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { CommandContribution, MenuContribution, PreferenceContribution } from '@theia/core/lib/common';
import { ContainerModule, interfaces } from '@theia/core/shared/inversify';
import { SessionFollower } from '@boardside/debug-extension/lib/browser/session/target-session';
import { TRACE_PATH, TraceService } from '../common/trace-protocol';
import { HistoryWidget } from './history/history-widget';
import { TimeTravel } from './history/time-travel';
import { GraphWidget } from './messages/graph-widget';
import { MessagesWidget } from './messages/messages-widget';
import { SourcePicker } from './source-picker';
import { HotLines } from './top/hot-lines';
import { TopWidget } from './top/top-widget';
import { TraceClient } from './trace-client';
import { TraceContribution } from './trace-contribution';
import { TRACE_PREFERENCES } from './trace-preferences';
import { TraceViews, ViewName, viewContribution, viewId } from './trace-views';

const WIDGETS: [ViewName, interfaces.Newable<Widget>][] =
    [['messages', MessagesWidget], ['graph', GraphWidget], ['top', TopWidget], ['history', HistoryWidget]];

export default new ContainerModule(bind => {
    bind(TraceService).toDynamicValue(({ container }) => ServiceConnectionProvider.createProxy(container, TRACE_PATH)).inSingletonScope();
    bind(PreferenceContribution).toConstantValue({ schema: TRACE_PREFERENCES });
    [TraceClient, TraceViews, SourcePicker, TraceContribution, HotLines, TimeTravel]
        .forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    [TraceClient, HotLines, TimeTravel].forEach(service => bind(FrontendApplicationContribution).toService(service));
    [CommandContribution, TabBarToolbarContribution, SessionFollower].forEach(role => bind(role).toService(TraceContribution));
    [CommandContribution, MenuContribution, KeybindingContribution, SessionFollower].forEach(role => bind(role).toService(TimeTravel));
    for (const [name, widget] of WIDGETS) {
        bind(WidgetFactory).toDynamicValue(({ container }) => ({ id: viewId(name), createWidget: () => container.resolve(widget) }));
        bindViewContribution(bind, viewContribution(name));
    }
});
