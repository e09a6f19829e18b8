import * as fs from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { readTextFile } from '@boardside/debug-extension/lib/node/text-file';

/** How a running IDE is reached. */
export interface IdeAddress {
    readonly pid: number;
    readonly port: number;
    readonly secret: string;
    readonly folders: readonly string[];
    /** When the user was last in it. */
    readonly usedAt: number;
}

const folderIn = (configFolder: string): string => join(configFolder, 'mcp');
const pathOf = (configFolder: string, { port }: IdeAddress): string => join(folderIn(configFolder), `${port}.json`);

export function publishIde(configFolder: string, address: IdeAddress): void {
    const path = pathOf(configFolder, address);
    const draft = `${path}.tmp`;
    fs.mkdirSync(folderIn(configFolder), { recursive: true, mode: 0o700 });
    fs.rmSync(draft, { force: true });
    fs.writeFileSync(draft, JSON.stringify(address), { mode: 0o600, flag: 'wx' });
    fs.renameSync(draft, path);
}

export function withdrawIde(configFolder: string, address: IdeAddress): void {
    fs.rmSync(pathOf(configFolder, address), { force: true });
}

/** The best first: the one whose workspace holds `cwd` most closely, and then the one that was used last. */
export function findIdes(configFolder: string, cwd: string): IdeAddress[] {
    const folder = folderIn(configFolder);
    const closeness = ({ folders }: IdeAddress): number =>
        Math.max(0, ...folders.filter(fs.existsSync).map(path => fs.realpathSync(path)).map(path => holds(path, cwd) ? path.length : 0));
    return (fs.existsSync(folder) ? fs.readdirSync(folder) : [])
        .filter(name => name.endsWith('.json'))
        .flatMap(name => readAddress(join(folder, name)) ?? [])
        .sort((a, b) => closeness(b) - closeness(a) || b.usedAt - a.usedAt);
}

function holds(folder: string, path: string): boolean {
    const way = relative(folder, path);
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

/** Nothing for a file that is damaged, that others can reach, or whose IDE was killed. */
function readAddress(path: string): IdeAddress | undefined {
    try {
        const { uid, mode } = fs.statSync(path);
        const isPrivate = !process.getuid || (uid === process.getuid() && (mode & 0o077) === 0);
        const address: IdeAddress = JSON.parse(readTextFile(path, 'file of an IDE').text);
        const { pid, port, secret, folders } = address;
        const isWhole = pid > 0 && Number.isInteger(port) && port > 0 && port < 2 ** 16 && typeof secret === 'string' &&
            folders.every(folder => typeof folder === 'string');
        return isPrivate && isWhole && process.kill(pid, 0) ? address : undefined;
    } catch {
        return undefined;
    }
}
