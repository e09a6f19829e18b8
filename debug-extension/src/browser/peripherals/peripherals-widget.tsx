import { CompositeTreeNode, ExpandableTreeNode, TreeNode, createTreeContainer } from '@theia/core/lib/browser';
import { Command, CommandRegistry, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { Match } from '../../common/svd/svd-model';
import { LiveTreeWidget } from '../live-tree-widget';
import { PeripheralCommands } from './peripheral-commands';
import { PeripheralTree, Row, isRow } from './peripheral-tree';
import { PeripheralsModel } from './peripherals-model';
import { renderRow, tooltipOf } from './row-content';

const { CHOOSE_FILE, TOGGLE_LIVE, EDIT, READ, PIN, UNPIN } = PeripheralCommands;

@injectable()
export class PeripheralsWidget extends LiveTreeWidget {
    static readonly FACTORY_ID = 'boardside-peripherals';
    static readonly CONTEXT_MENU = ['boardside-peripherals-menu'];

    static create(parent: interfaces.Container): PeripheralsWidget {
        const props = { contextMenuPath: PeripheralsWidget.CONTEXT_MENU, virtualized: true };
        return createTreeContainer(parent, { props, tree: PeripheralTree, widget: PeripheralsWidget }).get(PeripheralsWidget);
    }

    @inject(PeripheralsModel) private readonly peripherals!: PeripheralsModel;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;

    @postConstruct()
    protected override init(): void {
        super.init();
        this.id = PeripheralsWidget.FACTORY_ID;
        this.title.label = this.title.caption = CHOOSE_FILE.category!;
        this.node.setAttribute('aria-label', this.title.label);
        const root: CompositeTreeNode = { id: 'root', parent: undefined, visible: false, children: [] };
        this.model.root = root;
        this.toDispose.pushAll([
            this.peripherals.onDidChangeRows(() => this.model.refresh()),
            this.peripherals.onDidChangeValues(() => this.update()),
            this.model.onOpenNode(node => isRow(node) && !ExpandableTreeNode.is(node) && this.run(EDIT, node))
        ]);
        this.node.addEventListener('keydown', ({ key }) => key === 'F2' && this.run(EDIT, this.selectedRow));
    }

    get selectedRow(): Row | undefined {
        return this.model.selectedNodes.find(isRow);
    }

    async reveal({ trail, field }: Match): Promise<void> {
        let node = this.model.root;
        const steps = trail.map(id => (row: Row) => row.entry.id === id && !row.pinned);
        for (const isNext of field ? [...steps, (row: Row) => row.field?.name === field] : steps) {
            if (ExpandableTreeNode.is(node)) {
                await this.model.expandNode(node);
            }
            node = CompositeTreeNode.is(node) ? node.children.filter(isRow).find(isNext) : undefined;
        }
        if (isRow(node)) {
            this.model.selectNode(node);
        }
    }

    /** The rows come from the file, and must not open, and be read, by themselves. */
    override storeState(): object {
        return {};
    }

    override restoreState(): void { }

    protected override render(): React.ReactNode {
        const { shown } = this.peripherals;
        if (shown?.device) {
            return <>{this.renderWarnings(shown.device.warnings)}{super.render()}{this.renderStatus()}</>;
        }
        return <div className='boardside-peripherals-empty'>
            <p role={shown?.error ? 'alert' : 'status'}>
                {shown ? shown.error ?? nls.localizeByDefault('Loading...') : nls.localize(
                    'boardside/peripherals/empty',
                    'To see the chip\'s registers, choose its SVD file, or set "svdFile" in launch.json.'
                )}
            </p>
            <button className='theia-button' ref={keepKeys} onClick={() => this.run(CHOOSE_FILE)}>{CHOOSE_FILE.label}</button>
        </div>;
    }

    protected override renderCaption(node: TreeNode): React.ReactNode {
        if (!isRow(node)) {
            return undefined;
        }
        const { shown, target: current } = this.peripherals;
        const target = node.file === shown?.file ? current : undefined;
        if (node.entry.kind === 'register') {
            target?.want(node.entry);
        }
        return <div className='boardside-peripheral-row' title={tooltipOf(node)}>
            <div className='boardside-peripheral-text'>{renderRow(node, target)}</div>
            {[READ, EDIT, PIN, UNPIN].filter(({ id }) => this.commands.isEnabled(id, node)).map(command => <span
                key={command.id}
                role='button'
                className={`${command.iconClass} action-label${command === UNPIN && node.pinned ? ' always' : ''}`}
                title={command.label}
                aria-label={command.label}
                onClick={event => {
                    event.stopPropagation();
                    this.run(command, node);
                }}
            />)}
        </div>;
    }

    private renderWarnings(warnings: readonly string[]): React.ReactNode {
        return warnings.length > 0 && <details className='boardside-peripherals-note' ref={keepKeys}>
            <summary>{nls.localize('boardside/peripherals/warnings', 'The SVD file has warnings')}</summary>
            {warnings.map(warning => <p key={warning}>{warning}</p>)}
        </details>;
    }

    /** Below the tree, so that no row moves when the target runs. */
    private renderStatus(): React.ReactNode {
        const { target } = this.peripherals;
        const status = !target ? nls.localize('boardside/peripherals/noTarget', 'Start debugging to see values.')
            : target.failure ?? (target.running && <>
                {target.halts && nls.localize('boardside/peripherals/halts', 'On this connection, each read halts the target briefly. ')}
                {!target.live && <button ref={keepKeys} onClick={() => this.run(TOGGLE_LIVE)}>{TOGGLE_LIVE.label}</button>}
            </>);
        return <div className='boardside-peripherals-note' role='status'>{status}</div>;
    }

    private run({ id }: Command, row?: Row): void {
        if (this.commands.isEnabled(id, row)) {
            void this.commands.executeCommand(id, row);
        }
    }
}

/** The tree would take Enter and the space. */
function keepKeys(element: HTMLElement | null): void {
    element?.addEventListener('keydown', event => event.stopPropagation());
}
