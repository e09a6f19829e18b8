import { BaseWidget, WidgetManager } from '@theia/core/lib/browser';
import { CancellationToken } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { VSXExtension } from '@theia/vsx-registry/lib/browser/vsx-extension';
import { VSXExtensionsModel } from '@theia/vsx-registry/lib/browser/vsx-extensions-model';
import { VSXExtensionsViewContainer } from '@theia/vsx-registry/lib/browser/vsx-extensions-view-container';

/**
 * Leaves Open VSX alone until the user looks at extensions. At every start, Theia's own model asks it about
 * the installed ones and those that the workspace recommends, and repeats the last search.
 */
@injectable()
export class OnDemandExtensionsModel extends VSXExtensionsModel {
    @inject(WidgetManager) protected readonly widgets!: WidgetManager;

    protected registryWanted = false;

    @postConstruct()
    protected override init(): void {
        super.init();
        this.widgets.onDidCreateWidget(({ factoryId, widget }) => {
            if (factoryId === VSXExtensionsViewContainer.ID && widget instanceof BaseWidget) {
                widget.onDidChangeVisibility(visible => visible && this.useRegistry());
            }
        });
    }

    /** Called for an extension's own page. */
    override resolve(id: string): Promise<VSXExtension> {
        this.useRegistry();
        return super.resolve(id);
    }

    protected useRegistry(): void {
        if (!this.registryWanted) {
            this.registryWanted = true;
            this.initialized
                .then(() => Promise.all([this.updateInstalled(), this.updateRecommended(), this.updateSearchResult()]))
                .catch(error => this.logger.error(error));
        }
    }

    protected override async refresh(id: string, version?: string): Promise<VSXExtension | undefined> {
        return this.registryWanted ? super.refresh(id, version) : this.setExtension(id, version);
    }

    protected override async doUpdateSearchResult(search: { query?: string }, token: CancellationToken): Promise<void> {
        if (this.registryWanted) {
            await super.doUpdateSearchResult(search, token);
        }
    }
}
