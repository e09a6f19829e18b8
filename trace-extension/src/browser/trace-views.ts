import { AbstractViewContribution, ApplicationShell, Widget, WidgetManager } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';

export const VIEW_NAMES = {
    messages: nls.localize('boardside/trace/messages', 'Trace Messages'),
    graph: nls.localize('boardside/trace/graph', 'Trace Graph'),
    top: nls.localize('boardside/trace/top', 'Trace Top'),
    history: nls.localize('boardside/trace/history', 'Trace History')
};

export type ViewName = keyof typeof VIEW_NAMES;

export const viewId = (name: ViewName): string => `boardside-trace-${name}`;

export function viewContribution(name: ViewName): interfaces.Newable<AbstractViewContribution<Widget>> {
    @injectable()
    class TraceViewContribution extends AbstractViewContribution<Widget> {
        constructor() {
            super({
                widgetId: viewId(name),
                widgetName: VIEW_NAMES[name],
                defaultWidgetOptions: { area: 'bottom' },
                toggleCommandId: `boardside.trace.toggle${name[0].toUpperCase()}${name.slice(1)}`
            });
        }
    }
    return TraceViewContribution;
}

@injectable()
export class TraceViews {
    @inject(WidgetManager) private readonly widgets!: WidgetManager;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;

    /** The first comes to the front, unless one of them is in sight. */
    async show(...names: ViewName[]): Promise<void> {
        const views = await Promise.all(names.map(name => this.widgets.getOrCreateWidget(viewId(name))));
        const inSight = views.find(view => view.isVisible);
        for (const [index, view] of views.entries()) {
            if (!view.isAttached) {
                await this.shell.addWidget(view, { area: 'bottom', ref: views[index - 1] });
            }
        }
        await this.shell.revealWidget((inSight ?? views[0]).id);
    }
}
