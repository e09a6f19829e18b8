import { Node, getNodeValue } from 'jsonc-parser';
import { Attributes, isObject } from '../launch/check-attributes';
import { JsonText } from './json-text';

export interface EntryList {
    readonly key: string;
    /** The attribute that tells its entries apart. */
    readonly id: 'name' | 'label';
    readonly entries: readonly Attributes[];
}

export interface Merged {
    readonly text: string;
    /** The names of unmarked entries of the user's that stand in the place of ours. */
    readonly shadowed: string[];
}

/** Only entries whose `cmsis.updateConfiguration` is `auto` are ever changed or removed. */
export function mergeEntries(text: string, path: string, version: string, lists: readonly EntryList[]): Merged {
    const json = new JsonText(text, path);
    const root = json.root();
    if (root.type !== 'object') {
        json.refuse(root, 'the file must hold an object in { }');
    }
    if (root.children!.length === 0) {
        json.append(root, version, 'version');
    }
    const shadowed = lists.flatMap(list => mergeList(json, list));
    return { text: json.text, shadowed };
}

function mergeList(json: JsonText, { key, id, entries }: EntryList): string[] {
    const list = (): Node | undefined => findList(json, key);
    const find = (matches: (entry: Attributes) => boolean): Node | undefined =>
        list()?.children!.find(node => node.type === 'object' && matches(getNodeValue(node)));
    const isStale = (entry: Attributes): boolean => modeOf(entry) === 'auto' && !entries.some(wanted => wanted[id] === entry[id]);
    for (let stale = find(isStale); stale; stale = find(isStale)) {
        json.remove(stale);
    }
    if (!list() && entries.length > 0) {
        json.append(json.root(), [], key);
    }
    const shadowed: string[] = [];
    for (const entry of entries) {
        const wanted = { ...entry, cmsis: { ...entry.cmsis as object, updateConfiguration: 'auto' } };
        const node = find(other => other[id] === entry[id]);
        const present = node && getNodeValue(node);
        if (!node) {
            json.append(list()!, wanted);
        } else if (modeOf(present) === undefined) {
            shadowed.push(String(entry[id]));
        } else if (modeOf(present) === 'auto' && canonical(present) !== canonical(wanted)) {
            json.replace(node, wanted);
        }
    }
    return shadowed;
}

function findList(json: JsonText, key: string): Node | undefined {
    const [first, second] = json.root().children!.map(property => property.children!).filter(([name]) => name.value === key);
    if (second) {
        json.refuse(second[0], `"${key}" is there twice`);
    }
    return first && first[1].type !== 'array' ? json.refuse(first[1], `"${key}" must be a list in [ ]`) : first?.[1];
}

function modeOf({ cmsis }: Attributes): string | undefined {
    return isObject(cmsis) && cmsis.updateConfiguration ? String(cmsis.updateConfiguration).trim().toLowerCase() : undefined;
}

/** An entry whose keys a formatter has sorted is still the same. */
function canonical(entry: Attributes): string {
    return JSON.stringify(entry, (_, value) =>
        isObject(value) ? Object.fromEntries(Object.keys(value).sort().map(key => [key, value[key]])) : value);
}
