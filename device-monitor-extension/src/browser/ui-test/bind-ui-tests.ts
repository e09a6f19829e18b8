import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { TabBarToolbarContribution } from '@theia/core/lib/browser/shell/tab-bar-toolbar';
import { CommandContribution } from '@theia/core/lib/common';
import { interfaces } from '@theia/core/shared/inversify';
import { DebugButtons } from './debug-buttons';
import { DraftContribution } from './draft-contribution';
import { FailureWidget } from './failure-widget';
import { TestConnection } from './test-connection';
import { TestEditing } from './test-editing';
import { UiTestController } from './ui-test-controller';
import { FailureFactory, UiTestRunner } from './ui-test-runner';

export function bindUiTests(bind: interfaces.Bind): void {
    [TestConnection, UiTestRunner, UiTestController].forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    [FrontendApplicationContribution, CommandContribution, TabBarToolbarContribution].forEach(role =>
        bind(role).toService(UiTestController)
    );
    bind(CommandContribution).to(DraftContribution).inSingletonScope();
    bind(FrontendApplicationContribution).to(TestEditing).inSingletonScope();
    bind(FrontendApplicationContribution).to(DebugButtons).inSingletonScope();
    bind(FailureFactory).toFactory(({ container }) => () => container.resolve(FailureWidget));
}
