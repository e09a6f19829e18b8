export type MiValue = string | MiValue[] | MiTuple;

export interface MiTuple {
    [name: string]: MiValue;
}

/** One line of GDB's machine interface. `kind` is the character that it starts with. */
export type MiRecord =
    | { readonly kind: '^' | '*' | '+' | '='; readonly token?: number; readonly name: string; readonly results: MiTuple }
    | { readonly kind: '~' | '@' | '&'; readonly text: string };

const ESCAPES: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', a: '\x07', v: '\v', e: '\x1b' };
const MAX_DEPTH = 64;

/** `line` holds one byte a character. A line that is no record, such as the output of a shell command, counts as the target's text. */
export function parseMiRecord(line: string): MiRecord | undefined {
    if (/^(\(gdb\) ?)?$/.test(line)) {
        return undefined;
    }
    try {
        if (/^[~@&]"/.test(line)) {
            return { kind: line[0] as '~', text: new MiReader(line, 1).string() };
        }
        const [head, token, kind, name] = /^(\d*)([\^*+=])([a-z-]+)(?=,|$)/.exec(line)!;
        return { kind: kind as '^', token: token ? Number(token) : undefined, name, results: new MiReader(line, head.length).results() };
    } catch {
        return { kind: '@', text: `${decode(line)}\n` };
    }
}

/** Makes any text one argument of a command. */
export function quote(text: string): string {
    return `"${text.replace(/[\\"]/g, '\\$&').replace(/[\0-\x1f]/g, ' ')}"`;
}

function decode(bytes: string): string {
    return /[\x80-\xff]/.test(bytes) ? new TextDecoder().decode(Uint8Array.from(bytes, byte => byte.charCodeAt(0))) : bytes;
}

class MiReader {
    constructor(private readonly line: string, private at: number) { }

    results(): MiTuple {
        const results: MiTuple = {};
        while (this.skip(',')) {
            const [name, value] = this.item(0);
            // A download's progress has no name, nor have a breakpoint's locations in older GDBs.
            results[name || 'unnamed'] = value;
        }
        return results;
    }

    string(): string {
        const start = ++this.at;
        for (; this.line[this.at] !== '"'; this.at += this.line[this.at] === '\\' ? 2 : 1) {
            if (this.at >= this.line.length) {
                throw new Error('The string has no end.');
            }
        }
        return decode(this.line.slice(start, this.at++).replace(/\\([0-7]{1,3}|.)/g, (_, escape: string) =>
            /[0-7]/.test(escape) ? String.fromCharCode(parseInt(escape, 8)) : ESCAPES[escape] ?? escape));
    }

    private item(depth: number): [string, MiValue] {
        const pattern = /([a-z][\w-]*)=/iy;
        pattern.lastIndex = this.at;
        const [head, name] = pattern.exec(this.line) ?? ['', ''];
        this.at += head.length;
        return [name, this.line[this.at] === '"' ? this.string() : this.collection(depth)];
    }

    private collection(depth: number): MiValue {
        const end = this.skip('{') ? '}' : this.skip('[') ? ']' : undefined;
        if (!end || depth > MAX_DEPTH) {
            throw new Error('This is no value.');
        }
        const items: [string, MiValue][] = [];
        while (!this.skip(end)) {
            items.push(this.item(depth + 1));
            this.skip(',');
        }
        return end === '}' ? Object.fromEntries(items) : items.map(([, value]) => value);
    }

    private skip(character: string): boolean {
        const found = this.line[this.at] === character;
        this.at += Number(found);
        return found;
    }
}
