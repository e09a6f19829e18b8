import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { Command, CommandRegistry } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { TestController, TestItem, TestRunProfileKind, TestService } from '@theia/test/lib/browser/test-service';
import { TestViewCommands } from '@theia/test/lib/browser/view/test-view-contribution';

const canDebug = (controller?: TestController): boolean =>
    controller?.testRunProfiles.some(({ kind }) => kind === TestRunProfileKind.Debug) ?? false;

/** Theia offers to debug any test. A UI test has no such mode, so the buttons show only for an extension's tests that do. */
@injectable()
export class DebugButtons implements FrontendApplicationContribution {
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;
    @inject(TestService) private readonly tests!: TestService;

    onStart(): void {
        this.restrict(TestViewCommands.DEBUG_TEST, item => TestItem.is(item) && canDebug(item.controller));
        this.restrict(TestViewCommands.DEBUG_ALL_TESTS, () => this.tests.getControllers().some(canDebug));
    }

    private restrict({ id }: Command, applies: (given: unknown) => boolean): void {
        for (const handler of this.commands.getAllHandlers(id)) {
            const { isVisible } = handler;
            handler.isVisible = given => applies(given) && (isVisible?.(given) ?? true);
        }
    }
}
