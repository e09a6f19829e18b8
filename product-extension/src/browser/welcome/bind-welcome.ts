import { FrontendApplicationContribution, WidgetFactory, bindViewContribution } from '@theia/core/lib/browser';
import { PreferenceContribution } from '@theia/core/lib/common';
import { interfaces } from '@theia/core/shared/inversify';
import { WelcomeContribution } from './welcome-contribution';
import { welcomePreferenceSchema } from './welcome-preferences';
import { WelcomeWidget } from './welcome-widget';

export function bindWelcome(bind: interfaces.Bind): void {
    bind(PreferenceContribution).toConstantValue({ schema: welcomePreferenceSchema });
    bind(WelcomeWidget).toSelf();
    bind(WidgetFactory).toDynamicValue(({ container }) => ({ id: WelcomeWidget.ID, createWidget: () => container.get(WelcomeWidget) }));
    bindViewContribution(bind, WelcomeContribution);
    bind(FrontendApplicationContribution).toService(WelcomeContribution);
}
