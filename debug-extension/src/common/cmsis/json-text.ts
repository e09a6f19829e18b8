import { Node, ParseError, parseTree, printParseErrorCode, visit } from 'jsonc-parser';

export function lineAt(text: string, offset: number): number {
    return text.slice(0, offset).split(/\r\n?|\n/).length;
}

/** Takes comments and trailing commas. Nothing where the text holds no value. */
export function parseJson(text: string, path: string): Node | undefined {
    const errors: ParseError[] = [];
    const root = parseTree(text, errors, { allowTrailingComma: true, allowEmptyContent: true });
    if (errors.length > 0) {
        const problem = printParseErrorCode(errors[0].error).replace(/\B[A-Z]/g, ' $&').toLowerCase();
        throw new Error(`${path}:${lineAt(text, errors[0].offset)}: ${problem}. Mend the JSON there.`);
    }
    return root;
}

const endOf = (node: Node): number => node.offset + node.length;
const BLANKS_AND_COMMENTS = /(?:\s|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;

/**
 * Edits that leave every other character alone, where jsonc-parser's own reformat their neighbours and drop comments.
 * Each edit makes the nodes from before it stale.
 */
export class JsonText {
    private readonly newline: string;
    private readonly indent: string;

    constructor(public text: string, private readonly path: string) {
        this.newline = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
        this.indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '    ';
    }

    /** An empty file gets an empty object. */
    root(): Node {
        const root = parseJson(this.text, this.path);
        if (!root) {
            this.text += `${/[^\r\n]$/.test(this.text) ? this.newline : ''}{}${this.newline}`;
        }
        return root ?? this.root();
    }

    refuse(node: Node, problem: string): never {
        throw new Error(`${this.path}:${lineAt(this.text, node.offset)}: ${problem}. Mend the JSON there.`);
    }

    /** To an array, or with `key` to an object. */
    append(parent: Node, value: unknown, key?: string): void {
        const last = parent.children?.at(-1);
        const outer = this.indentAt(parent.offset);
        const inner = last && this.startsLine(last.offset) ? this.indentAt(last.offset) : outer + this.indent;
        const comma = last && this.commaAfter(last);
        const closer = endOf(parent) - 1;
        const at = this.text.slice(0, closer).trimEnd().length;
        const item = `${key ? `"${key}": ` : ''}${this.format(value, inner)}${comma ? ',' : ''}`;
        const keepsBreak = /[\r\n]/.test(this.text.slice(at, closer));
        this.splice(at, keepsBreak ? at : closer, this.newline + inner + item + (keepsBreak ? '' : this.newline + outer));
        if (last && !comma) {
            this.splice(endOf(last), endOf(last), ',');
        }
    }

    replace(item: Node, value: unknown): void {
        this.splice(item.offset, endOf(item), this.commentsIn(item) + this.format(value, this.indentAt(item.offset)));
    }

    remove(item: Node): void {
        const siblings = item.parent!.children!;
        const previous = siblings[siblings.indexOf(item) - 1];
        const ownComma = this.commaAfter(item);
        const earlierComma = !ownComma && previous && this.commaAfter(previous);
        const comments = this.commentsIn(item);
        if (ownComma) {
            this.splice(ownComma, ownComma + 1, '');
        }
        const endsLine = /[\r\n]/.test(this.text[endOf(item)]);
        if (endsLine && this.startsLine(item.offset)) {
            const lineBreak = /(\r\n?|\n)[ \t]*$/.exec(this.text.slice(0, item.offset))!;
            this.splice(comments ? item.offset : lineBreak.index, endOf(item), comments.trimEnd());
        } else {
            this.splice(item.offset, endOf(item), comments);
        }
        if (earlierComma) {
            this.splice(earlierComma, earlierComma + 1, '');
        }
    }

    /** They outlive the item, each on a line of its own. */
    private commentsIn(item: Node): string {
        const source = this.text.slice(item.offset, endOf(item));
        const lineBreak = this.newline + this.indentAt(item.offset);
        let comments = '';
        visit(source, { onComment: (offset, length) => void (comments += source.slice(offset, offset + length) + lineBreak) });
        return comments;
    }

    private commaAfter(item: Node): number | undefined {
        BLANKS_AND_COMMENTS.lastIndex = endOf(item);
        const next = endOf(item) + BLANKS_AND_COMMENTS.exec(this.text)![0].length;
        return this.text[next] === ',' ? next : undefined;
    }

    private lineBefore(offset: number): string {
        return this.text.slice(Math.max(...['\r', '\n'].map(end => this.text.lastIndexOf(end, offset))) + 1, offset);
    }

    private startsLine(offset: number): boolean {
        return this.lineBefore(offset).trim() === '';
    }

    private indentAt(offset: number): string {
        return /^[ \t]*/.exec(this.lineBefore(offset))![0];
    }

    private format(value: unknown, indent: string): string {
        return JSON.stringify(value, undefined, this.indent).replaceAll('\n', this.newline + indent);
    }

    private splice(start: number, end: number, text: string): void {
        this.text = this.text.slice(0, start) + text + this.text.slice(end);
    }
}
