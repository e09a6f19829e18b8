import { TreeWidget } from '@theia/core/lib/browser';
import { injectable, postConstruct } from '@theia/core/shared/inversify';

/** A tree whose values keep changing. Theia's own goes back to the selected row each time it is drawn, so it could not be scrolled. */
@injectable()
export abstract class LiveTreeWidget extends TreeWidget {
    @postConstruct()
    protected override init(): void {
        super.init();
        const leaveSelection = (): void => {
            this.shouldScrollToRow = false;
            this.scrollToRow = undefined;
        };
        for (const type of ['wheel', 'pointerdown']) {
            this.node.addEventListener(type, leaveSelection, { capture: true, passive: true });
        }
        this.toDispose.push(this.model.onSelectionChanged(() => this.shouldScrollToRow = true));
    }
}
