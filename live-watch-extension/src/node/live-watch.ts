import { LiveChild, LiveValue, MAX_EXPRESSIONS } from '@boardside/debug-extension/lib/common/live-values';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { WatchRow, WatchTree } from '../common/live-watch-protocol';

export const NO_SESSION = 'No target is being debugged. Press F5 to start.';
/** A list that leads back to its start can be expanded for ever. */
const MAX_DEPTH = 32;

export interface WatchList {
    readonly expressions: readonly string[];
    readonly expanded: readonly string[];
}

export interface WatchListStore {
    load(): WatchList | undefined;
    save(list: WatchList): void;
}

interface Node extends LiveChild {
    value?: LiveValue;
    children?: Node[];
}

/** A list of expressions, and the tree of their values in a running target. */
export class LiveWatch {
    selectedLink?: DebugLink;
    private list: WatchList;
    /** For one build of the firmware. */
    private children = { of: undefined as object | undefined, byExpression: new Map<string, readonly LiveChild[]>() };

    constructor(private readonly store?: WatchListStore) {
        this.list = store?.load() ?? { expressions: [], expanded: [] };
    }

    /** The selected one, while it has a target. */
    get link(): DebugLink | undefined {
        return this.selectedLink?.connected && !this.selectedLink.ended ? this.selectedLink : undefined;
    }

    get expressions(): readonly string[] {
        return this.list.expressions;
    }

    requireLink(): DebugLink {
        if (!this.link) {
            throw new Error(NO_SESSION);
        }
        return this.link;
    }

    add(expression: string): void {
        if (!expression.trim() || this.expressions.length >= MAX_EXPRESSIONS) {
            throw new Error(`Live Watch takes up to ${MAX_EXPRESSIONS} expressions, none of them empty.`);
        }
        this.change({ expressions: [...new Set([...this.expressions, expression.trim()])] });
    }

    remove(expression: string): void {
        this.change({ expressions: this.expressions.filter(other => other !== expression) });
    }

    /** Of any row, however deep. */
    setExpanded(expression: string, expanded: boolean): void {
        const others = this.list.expanded.filter(other => other !== expression);
        this.change({ expanded: (expanded ? [...others, expression] : others).slice(-MAX_EXPRESSIONS) });
    }

    write(expression: string, value: string): Promise<void> {
        return this.requireLink().request('boardside/live/write', { expression, value });
    }

    /** Every row that is in sight, read at one moment. */
    async read(): Promise<WatchTree> {
        const roots = this.expressions.map((expression): Node => ({ name: expression, expression }));
        try {
            const link = this.requireLink();
            const nodes = await this.unfold(link, roots);
            const read = nodes.slice(0, MAX_EXPRESSIONS);
            const { values = [], halts = false } = read.length === 0 ? {}
                : await link.request('boardside/live/read', { expressions: read.map(({ expression }) => expression) });
            const tooMany = { text: `Only ${MAX_EXPRESSIONS} rows are read. Collapse some.`, failed: true };
            nodes.forEach((node, index) => node.value = values[index] ?? tooMany);
            const leaves = nodes.filter(({ value }) => value?.kind)
                .map(({ expression, value }) => [expression, typeof value!.plain === 'number' ? value!.plain : value!.text]);
            link.emit('values', Object.fromEntries(leaves), Date.now());
            return { rows: roots.map(toRow), halts };
        } catch (error) {
            return { rows: roots.map(({ name, expression }) => ({ name, expression, text: '' })), halts: false, problem: messageOf(error) };
        }
    }

    /** Breadth first. */
    private async unfold(link: DebugLink, roots: Node[]): Promise<Node[]> {
        const all: Node[] = [];
        for (let [level, depth] = [roots, 0]; level.length > 0; [level, depth] = [level.flatMap(node => node.children ?? []), depth + 1]) {
            all.push(...level);
            const open =
                depth < MAX_DEPTH && all.length < MAX_EXPRESSIONS
                    ? level.filter(node => this.list.expanded.includes(node.expression))
                    : [];
            await Promise.all(
                open.map(async node => (node.children = (await this.childrenOf(link, node.expression)).map(child => ({ ...child }))))
            );
        }
        return all;
    }

    private async childrenOf(link: DebugLink, expression: string): Promise<readonly LiveChild[]> {
        if (this.children.of !== link.connected) {
            this.children = { of: link.connected, byExpression: new Map() };
        }
        const { byExpression } = this.children;
        if (!byExpression.has(expression)) {
            // Its own row says what is wrong.
            await link.request('boardside/live/children', { expression }).then(
                ({ children }) => byExpression.set(expression, children),
                () => undefined
            );
        }
        return byExpression.get(expression) ?? [];
    }

    private change(changes: Partial<WatchList>): void {
        this.list = { ...this.list, ...changes };
        this.store?.save(this.list);
    }
}

function toRow({ name, expression, value, children }: Node): WatchRow {
    return { name, expression, text: '', ...value, children: value?.expandable ? children?.map(toRow) : undefined };
}
