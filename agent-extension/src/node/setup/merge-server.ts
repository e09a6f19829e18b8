import { Node, getNodeValue } from 'jsonc-parser';
import { JsonText } from '@boardside/debug-extension/lib/common/cmsis/json-text';
import { BridgeCommand } from './bridge-command';

const SERVER = 'boardside';

/** Of two with one name, JSON takes the last. */
const childOf = (parent: Node | undefined, key: string): Node | undefined =>
    parent?.type === 'object' ? parent.children?.findLast(({ children }) => children?.[0].value === key)?.children?.[1] : undefined;

/** Other servers and all comments stay, as do the flags and variables that the user has given this one. */
export function mergeServer(text: string, path: string, section: string, { command, args, env }: BridgeCommand): string {
    const json = new JsonText(text, path);
    const oldArgs = [section, SERVER, 'args'].reduce(childOf, json.root());
    const given: unknown[] = oldArgs?.type === 'array' ? getNodeValue(oldArgs) : [];
    const flags = given.includes('mcp') ? given.slice(given.indexOf('mcp') + 1) : [];
    const server = { type: 'stdio', command, args: [...args, ...flags] };
    Object.entries(server).forEach(([key, value]) => set(json, [section, SERVER, key], value));
    Object.entries(env).forEach(([name, value]) => set(json, [section, SERVER, 'env', name], value));
    return json.text;
}

function set(json: JsonText, keys: readonly string[], value: unknown): void {
    let node = json.root();
    for (const [depth, key] of keys.entries()) {
        if (node.type !== 'object') {
            json.refuse(node, `${depth === 0 ? 'the file' : `"${keys[depth - 1]}"`} must be an object in braces`);
        }
        const child = childOf(node, key);
        if (!child) {
            return json.append(node, keys.slice(depth + 1).reduceRight((inner, name) => ({ [name]: inner }), value), key);
        }
        node = child;
    }
    if (JSON.stringify(getNodeValue(node)) !== JSON.stringify(value)) {
        json.replace(node, value);
    }
}
