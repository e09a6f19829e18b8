import { setImmediate } from 'node:timers/promises';
import { parser as createParser } from 'sax';
import { Problems, quoted } from './svd-problems';

/** A device, peripheral, interrupt, cluster, register, field or named value as it is written. */
export interface Element {
    readonly tag: string;
    readonly line: number;
    readonly derivedFrom?: string;
    readonly parent?: Element;
    /** The text of its simple children, by their tags. */
    readonly values: Record<string, string | undefined>;
    readonly children: Element[];
}

/** What each element holds, directly or in a list. The rest, such as vendors' extensions, is passed over. */
const CONTENTS: Record<string, { readonly list?: string; readonly tags: readonly string[] }> = {
    device: { list: 'peripherals', tags: ['peripheral', 'cpu'] },
    cpu: { tags: [] },
    peripheral: { list: 'registers', tags: ['register', 'cluster', 'interrupt'] },
    interrupt: { tags: [] },
    cluster: { list: 'registers', tags: ['register', 'cluster'] },
    register: { list: 'fields', tags: ['field'] },
    field: { tags: ['enumeratedValues'] },
    enumeratedValues: { tags: ['enumeratedValue'] },
    enumeratedValue: { tags: [] }
};

const MAX_DEPTH = 64;

export async function parseElements(xml: Iterable<string>, problems: Problems): Promise<Element> {
    const parser = createParser(true);
    const open: string[] = [];
    let [root, current]: (Element | undefined)[] = [];
    /** How deep it is inside `current`, not counting the list. */
    let depth = 0;
    let text = '';
    /** Each tag without its prefix, as one string that is quick to compare. */
    const tags = new Map<string, string>();
    const fail = (cause: string): never => problems.fail(parser.line + 1, cause);

    parser.onerror = ({ message }) => {
        const cause = message.split('\n', 1)[0].replace(/\.$/, '');
        if (/entity/.test(cause)) {
            problems.warn(parser.line + 1, 'This "&" starts no standard entity, and is kept as text. Write it as "&amp;".');
        } else if (!/^Max buffer length/.test(cause)) {
            const place = open.length > 0 ? ` inside <${open.at(-1)}>` : '';
            fail(`The XML is broken${place} (${quoted(cause)}). Mend it there, or get the SVD file again.`);
        }
        parser.resume();
    };
    parser.onopentag = ({ name, attributes }) => {
        const tag = tags.get(name) ?? tags.set(name, name.slice(name.indexOf(':') + 1)).get(name)!;
        text = '';
        if (open.push(tag) > MAX_DEPTH) {
            fail(`Elements are nested over ${MAX_DEPTH} deep. Check for one that is not closed.`);
        }
        if (!current) {
            if (root || tag !== 'device') {
                fail(`An SVD file is one <device> element, but here is ${quoted(`<${name}>`)}. Choose a CMSIS-SVD file.`);
            }
            root = current = { tag, line: parser.line + 1, derivedFrom: undefined, parent: undefined, values: {}, children: [] };
        } else if (depth === 0 && CONTENTS[current.tag].tags.includes(tag)) {
            const derivedFrom = (attributes.derivedFrom as string | undefined)?.trim();
            // An interrupt belongs to the whole device, and is not inherited with its peripheral.
            const { children } = tag === 'interrupt' ? root! : current;
            children.push(current = { tag, line: parser.line + 1, derivedFrom, parent: current, values: {}, children: [] });
        } else if (depth > 0 || tag !== CONTENTS[current.tag].list) {
            depth++;
            if (depth <= 2 && (tag === 'register' || tag === 'peripheral' || tag === 'field') && open.at(-2) !== 'vendorExtensions') {
                problems.warn(parser.line + 1, `A <${tag}> does not belong in <${open.at(-2)}>, and is left out.`);
            }
        }
    };
    parser.ontext = parser.oncdata = chunk => {
        if (depth === 1) {
            text += chunk;
        }
    };
    parser.onclosetag = () => {
        const tag = open.pop()!;
        if (depth === 0) {
            current = tag === current!.tag ? current!.parent : current;
        } else if (--depth === 0 && (text = text.trim())) {
            current!.values[tag] = text;
        }
    };

    for (const chunk of xml) {
        // Indentation is a third of a vendor's file, and the parser takes it a character at a time.
        parser.write(chunk.replace(/\n[ \t]+</g, '\n<'));
        await setImmediate();
    }
    if (open.length > 0) {
        fail(`The file ends inside <${open.at(-1)}>. It may be cut short: get it again.`);
    }
    return root ?? fail('There is no <device> element. Choose a CMSIS-SVD file.');
}
