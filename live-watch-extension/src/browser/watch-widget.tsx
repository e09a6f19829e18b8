import { CompositeTreeNode, ExpandableTreeNode, SelectableTreeNode, TreeNode, codicon, createTreeContainer } from '@theia/core/lib/browser';
import { Command, CommandRegistry, nls } from '@theia/core/lib/common';
import { timeout } from '@theia/core/lib/common/promise-util';
import { inject, injectable, interfaces, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { LiveTreeWidget } from '@boardside/debug-extension/lib/browser/live-tree-widget';
import { HALTS_NOTICE } from '@boardside/debug-extension/lib/common/live-values';
import { WatchRow, WatchView } from '../common/live-watch-protocol';
import { WatchClient } from './watch-client';
import { VIEW_NAME, WatchCommands } from './watch-commands';

const { ADD, EDIT, REMOVE, STOP_RECORDING } = WatchCommands;
const HIGHLIGHT_MS = 1000;
const HIDDEN_CHECK_MS = 200;

export interface WatchNode extends SelectableTreeNode {
    row: WatchRow;
    isRoot: boolean;
    changedAt?: number;
}

const isWatchNode = (node: unknown): node is WatchNode => TreeNode.is(node) && 'row' in node;

/** The tree. Nothing is read while it is hidden. */
@injectable()
export class WatchWidget extends LiveTreeWidget {
    static readonly ID = 'boardside-live-watch';
    static readonly CONTEXT_MENU = ['boardside-live-watch-menu'];

    static create(parent: interfaces.Container): WatchWidget {
        return createTreeContainer(parent, { props: { contextMenuPath: WatchWidget.CONTEXT_MENU }, widget: WatchWidget }).get(WatchWidget);
    }

    @inject(WatchClient) private readonly client!: WatchClient;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    shown: WatchView = { rows: [], halts: false, intervalMs: HIDDEN_CHECK_MS };
    private shape = '';

    @postConstruct()
    protected override init(): void {
        super.init();
        this.id = WatchWidget.ID;
        Object.assign(this.title, { label: VIEW_NAME, caption: VIEW_NAME, iconClass: codicon('pulse'), closable: true });
        this.node.setAttribute('aria-label', VIEW_NAME);
        this.model.root = { id: 'root', parent: undefined, visible: false, children: [] } as CompositeTreeNode;
        this.toDispose.pushAll([
            this.model.onExpansionChanged(node => isWatchNode(node) && this.setExpanded(node, node.expanded)),
            this.model.onOpenNode(node => !ExpandableTreeNode.is(node) && this.run(EDIT))
        ]);
        this.node.addEventListener('keydown', ({ key }) => key === 'F2' ? this.run(EDIT) : key === 'Delete' && this.run(REMOVE));
        void this.readUntilClosed();
    }

    get selected(): WatchNode | undefined {
        return this.model.selectedNodes.find(isWatchNode);
    }

    async read(): Promise<void> {
        await this.client.attached;
        this.shown = await this.client.service.read();
        const root = this.model.root as CompositeTreeNode;
        const shapeOf = (rows: readonly WatchRow[] = []): unknown => rows.map(row => [row.name, row.expandable, shapeOf(row.children)]);
        const [before, children] = [this.shape, this.toNodes(this.shown.rows, root)];
        this.shape = JSON.stringify(shapeOf(this.shown.rows));
        if (this.shape !== before) {
            this.model.root = Object.assign(root, { children });
        }
        this.update();
    }

    /** The backend keeps the list, and what is expanded. */
    override storeState(): object {
        return {};
    }

    override restoreState(): void { }

    protected override render(): React.ReactNode {
        const { rows, halts, problem, recording } = this.shown;
        const button = (command: Command): React.ReactNode => (
            <button className='theia-button' onClick={() => this.run(command)} onKeyDownCapture={event => event.stopPropagation()}>
                {command.label}
            </button>
        );
        const note = (content: React.ReactNode, role = 'status'): React.ReactNode => (
            <div className='boardside-watch-note' role={role}>
                {content}
            </div>
        );
        return (
            <>
                {rows.length > 0
                    ? super.render()
                    : note(
                          <>
                              {nls.localize('boardside/liveWatch/empty', 'Variables added here update while the target runs.')}
                              {button(ADD)}
                          </>
                      )}
                {rows.length > 0 && (problem || halts) && note(problem ?? HALTS_NOTICE)}
                {recording &&
                    note(
                        <>
                            {nls.localize('boardside/liveWatch/recording', '{0} samples in {1}.', recording.samples, recording.path)}{' '}
                            {recording.problem}
                            {button(STOP_RECORDING)}
                        </>,
                        recording.problem ? 'alert' : 'timer'
                    )}
            </>
        );
    }

    protected override renderCaption(node: TreeNode): React.ReactNode {
        if (!isWatchNode(node)) {
            return undefined;
        }
        const { row: { name, text, type, failed }, changedAt = -Infinity, isRoot } = node;
        const state = failed ? 'failed' : performance.now() - changedAt < HIGHLIGHT_MS ? 'changed' : '';
        const remove = (event: React.MouseEvent): void => {
            event.stopPropagation();
            this.model.selectNode(node);
            this.run(REMOVE);
        };
        return (
            <div className='boardside-watch-row' title={type}>
                <span className='name'>
                    {name}
                    {text && ':'}
                </span>
                <span className={`value ${state}`}>{text}</span>
                {isRoot && (
                    <span
                        role='button'
                        className={`${REMOVE.iconClass} action-label`}
                        title={REMOVE.label}
                        aria-label={REMOVE.label}
                        onClick={remove}
                    />
                )}
            </div>
        );
    }

    private run({ id }: Command): void {
        if (this.commands.isEnabled(id)) {
            void this.commands.executeCommand(id);
        }
    }

    private setExpanded({ row }: WatchNode, expanded: boolean): Promise<unknown> {
        return this.client.report(() => this.client.service.setExpanded(row.expression, expanded).then(() => this.read()));
    }

    /** A node that is there already is kept, with its selection. */
    private toNodes(rows: readonly WatchRow[], parent: CompositeTreeNode): WatchNode[] {
        return rows.map(row => {
            const id = `${parent.id}\n${row.name}`;
            const known = this.model.getNode(id);
            const node: WatchNode & Partial<ExpandableTreeNode> = isWatchNode(known)
                ? known
                : { id, parent, row, isRoot: !parent.parent, selected: false };
            node.changedAt = row.text !== node.row.text && node.row.text && row.text ? performance.now() : node.changedAt;
            node.row = row;
            if (row.expandable) {
                Object.assign(node, {
                    expanded: row.children !== undefined,
                    children: this.toNodes(row.children ?? [], node as unknown as CompositeTreeNode)
                });
            } else {
                ['expanded', 'children'].forEach(key => Reflect.deleteProperty(node, key));
            }
            return node;
        });
    }

    private async readUntilClosed(): Promise<void> {
        while (!this.isDisposed) {
            const visible = this.isVisible && !document.hidden;
            // A read fails while the backend is away.
            await Promise.all([visible && this.read().catch(() => undefined), timeout(visible ? this.shown.intervalMs : HIDDEN_CHECK_MS)]);
        }
    }
}
