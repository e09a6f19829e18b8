import '../../../src/browser/rtos/rtos.css';

import { AbstractViewContribution, WidgetFactory, bindViewContribution } from '@theia/core/lib/browser';
import { injectable, interfaces } from '@theia/core/shared/inversify';
import { SessionFollower } from '../session/target-session';
import { RtosModel } from './rtos-model';
import { RtosWidget } from './rtos-widget';

@injectable()
class RtosContribution extends AbstractViewContribution<RtosWidget> {
    constructor() {
        super({
            widgetId: RtosWidget.ID,
            widgetName: RtosWidget.LABEL,
            defaultWidgetOptions: { area: 'bottom' },
            toggleCommandId: 'boardside.debug.toggleRtos'
        });
    }
}

export function bindRtosView(bind: interfaces.Bind): void {
    bind(RtosModel).toSelf().inSingletonScope();
    bind(SessionFollower).toService(RtosModel);
    bind(RtosWidget).toSelf();
    bind(WidgetFactory).toDynamicValue(({ container }) => ({ id: RtosWidget.ID, createWidget: () => container.get(RtosWidget) }));
    bindViewContribution(bind, RtosContribution);
}
