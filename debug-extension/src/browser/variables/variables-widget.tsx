import { CompositeTreeNode, ExpandableTreeNode, TreeNode, WidgetFactory } from '@theia/core/lib/browser';
import { TreeElementNode } from '@theia/core/lib/browser/source-tree';
import { Disposable, nls } from '@theia/core/lib/common';
import { injectable, interfaces, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { DebugScope, DebugVariable } from '@theia/debug/lib/browser/console/debug-console-items';
import { DebugVariablesSource } from '@theia/debug/lib/browser/view/debug-variables-source';
import { DebugVariablesWidget } from '@theia/debug/lib/browser/view/debug-variables-widget';
import { ours } from '../session/target-session';

const elementOf = (node: TreeNode): unknown => TreeElementNode.is(node) ? node.element : undefined;

/** Theia's waits 400 ms after every step, many times as long as the step takes. */
@injectable()
class PromptVariablesSource extends DebugVariablesSource {
    private timer?: number;

    @postConstruct()
    protected override init(): void {
        super.init();
        this.toDispose.push(this.model.onDidChange(() => {
            window.clearTimeout(this.timer);
            this.timer = window.setTimeout(() => this.model.currentFrame && this.fireDidChange(), 20);
        }));
    }
}

/** Variables, with a filter by name or value over every scope and whatever is open in them. */
@injectable()
export class FilteredVariablesWidget extends DebugVariablesWidget {
    /** Undefined while the box is hidden. */
    filter?: string;

    setFilter(filter: string | undefined): void {
        this.filter = filter;
        const { root } = this.model;
        if (filter && CompositeTreeNode.is(root)) {
            root.children.filter(ExpandableTreeNode.isCollapsed).forEach(scope => this.model.expandNode(scope));
        }
        this.doUpdateRows();
    }

    /** Theia's commands for data breakpoints are gone again before a click reaches them. Ours take their place. */
    protected override async getVariableCommands(node: TreeElementNode): Promise<Disposable> {
        return ours(this.viewModel.currentSession) ? Disposable.NULL : super.getVariableCommands(node);
    }

    protected override shouldDisplayNode(node: TreeNode): boolean {
        return super.shouldDisplayNode(node) &&
            (!this.filter || elementOf(node) instanceof DebugScope || this.leadsToMatch(node) || this.isInMatch(node.parent));
    }

    protected override render(): React.ReactNode {
        const label = nls.localize('boardside/debug/filter', 'Filter by name or value');
        return (
            <>
                {this.filter !== undefined && (
                    <div className='boardside-variables-filter'>
                        <input
                            className='theia-input'
                            type='text'
                            aria-label={label}
                            placeholder={label}
                            spellCheck={false}
                            defaultValue={this.filter}
                            ref={this.adoptInput}
                            onChange={event => this.setFilter(event.target.value)}
                        />
                    </div>
                )}
                {super.render()}
            </>
        );
    }

    private readonly adoptInput = (input: HTMLInputElement | null): void => {
        input?.focus();
        input?.addEventListener('keydown', event => {
            // The tree would take the arrow keys and the space.
            event.stopPropagation();
            if (event.key === 'Escape') {
                this.setFilter(undefined);
                this.node.focus();
            }
        });
    };

    private matches(node: TreeNode): boolean {
        const element = elementOf(node);
        return (
            element instanceof DebugVariable &&
            [element.name, element.value].some(text => text.toLowerCase().includes(this.filter!.toLowerCase()))
        );
    }

    private leadsToMatch(node: TreeNode): boolean {
        return this.matches(node) || (ExpandableTreeNode.isExpanded(node) && node.children.some(child => this.leadsToMatch(child)));
    }

    private isInMatch(node: TreeNode | undefined): boolean {
        return node !== undefined && (this.matches(node) || this.isInMatch(node.parent));
    }
}

/** Of two factories with one id, the later is used. */
export function bindVariablesWidget(bind: interfaces.Bind): void {
    bind(WidgetFactory).toDynamicValue(({ container }) => ({
        id: DebugVariablesWidget.FACTORY_ID,
        createWidget: () => {
            const child = DebugVariablesWidget.createContainer(container);
            child.rebind(DebugVariablesSource).to(PromptVariablesSource);
            return child.resolve(FilteredVariablesWidget);
        }
    }));
}
