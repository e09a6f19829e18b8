import { CompositeTreeNode, SelectableTreeNode, TreeImpl, TreeNode } from '@theia/core/lib/browser';
import { inject, injectable } from '@theia/core/shared/inversify';
import { Entry, Field, SvdService } from '../../common/svd/svd-model';
import { PeripheralsModel } from './peripherals-model';

export interface Row extends SelectableTreeNode {
    readonly file: string;
    /** For a field, its register. */
    readonly entry: Entry;
    readonly field?: Field;
    /** It is the copy at the top of the tree. */
    readonly pinned: boolean;
}

export const isRow = (node: TreeNode | undefined): node is Row => node !== undefined && 'entry' in node;

@injectable()
export class PeripheralTree extends TreeImpl {
    @inject(SvdService) private readonly svd!: SvdService;
    @inject(PeripheralsModel) private readonly peripherals!: PeripheralsModel;

    protected override async resolveChildren(parent: CompositeTreeNode): Promise<TreeNode[]> {
        const { shown, pins } = this.peripherals;
        if (!shown?.device) {
            return [];
        }
        const { file, device } = shown;
        if (!isRow(parent)) {
            const pinned = pins.length > 0 ? await this.svd.entries(file, pins).catch(() => []) : [];
            if (shown !== this.peripherals.shown) {
                return this.resolveChildren(parent);
            }
            const sorted = device.peripherals.toSorted((a, b) => NAME_ORDER.compare(a.name, b.name));
            return [
                ...pinned.map(entry => this.row(parent, `pin:${entry.id}`, { file, entry, pinned: true })),
                ...sorted.map(entry => this.row(parent, entry.id, { file, entry, pinned: false }))
            ];
        }
        const { entry } = parent as Row;
        if (entry.kind === 'register') {
            return entry.fields.toSorted((a, b) => a.offset - b.offset)
                .map((field, index) => this.row(parent, String(index), { file: parent.file, entry, field, pinned: false }));
        }
        return (await this.svd.members(parent.file, entry.id)).toSorted((a, b) => a.address - b.address)
            .map(member => this.row(parent, member.id, { file: parent.file, entry: member, pinned: false }));
    }

    /** A row that is there already stays open and selected. */
    private row(parent: CompositeTreeNode, key: string, content: Pick<Row, 'file' | 'entry' | 'field' | 'pinned'>): Row {
        const { file, entry, field } = content;
        const id = `${isRow(parent) ? parent.id : file}/${key}`;
        const opens = !field && (entry.kind === 'group' || entry.fields.length > 0);
        const row = this.getNode(id) as Row | undefined ?? { id, selected: false, ...opens ? { expanded: false, children: [] } : {} };
        return Object.assign(row, content, { parent, name: (field ?? entry).name });
    }
}

const NAME_ORDER = new Intl.Collator('en', { numeric: true });
