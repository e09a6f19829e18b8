import { WidgetFactory } from '@theia/core/lib/browser';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { MemoryProvider } from '@theia/memory-inspector/lib/browser/memory-provider/memory-provider';
import { MemoryProviderService } from '@theia/memory-inspector/lib/browser/memory-provider/memory-provider-service';
import { MemoryWidget } from '@theia/memory-inspector/lib/browser/memory-widget/memory-widget';
import { MemoryWidgetManager } from '@theia/memory-inspector/lib/browser/utils/memory-widget-manager';
import { MemoryWidgetOptions } from '@theia/memory-inspector/lib/browser/utils/memory-widget-utils';
import { SessionFollower } from '../session/target-session';
import { TargetMemoryProvider, ViewMemoryService } from './memory-access';
import { MemoryFiles } from './memory-files';
import { TargetMemoryOptions } from './memory-options';
import { TargetMemoryTable } from './memory-table';

/** A value that is set in another view shows in the memory views. */
@injectable()
class MemoryRefresh implements SessionFollower {
    @inject(MemoryWidgetManager) private readonly views!: MemoryWidgetManager;

    follow(session: DebugSession): void {
        session.on('invalidated', () => this.views.availableWidgets
            .forEach(({ optionsWidget }) => optionsWidget instanceof TargetMemoryOptions && optionsWidget.refreshIfShown()));
    }
}

export function bindMemory(bind: interfaces.Bind): void {
    [TargetMemoryProvider, MemoryFiles].forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    bind(MemoryProvider).toService(TargetMemoryProvider);
    bind(SessionFollower).to(MemoryRefresh).inSingletonScope();
    // It takes the place of the inspector's own view, which cannot edit.
    bind(WidgetFactory).toDynamicValue(({ container }) => ({
        id: MemoryWidget.ID,
        createWidget: (options: MemoryWidgetOptions) => {
            const child = MemoryWidget.createContainer(container, TargetMemoryOptions, TargetMemoryTable, MemoryWidgetOptions, options);
            child.bind(ViewMemoryService).toSelf();
            child.bind(MemoryProviderService).toService(ViewMemoryService);
            return child.get(MemoryWidget);
        }
    }));
}
