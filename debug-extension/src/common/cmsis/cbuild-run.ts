import { YamlField } from './yaml-field';

const FIRST_GDB_PORT = 3333;
const LOAD_MODES = ['image+symbols', 'symbols', 'image', 'none'] as const;
export const MAX_PORT = 65535;

export interface Image {
    readonly file: string;
    /** Only a raw binary has one. */
    readonly address?: string;
}

export interface Processor {
    readonly pname?: string;
    readonly port: number;
    readonly symbolFiles: string[];
    readonly svdFile?: string;
}

/** A `*.cbuild-run.yml`, with its paths as they are written. */
export interface CbuildRun {
    readonly solution?: string;
    /** With its vendor: `ARM::ARMCM3`. */
    readonly device: YamlField;
    readonly devicePack?: string;
    readonly images: Image[];
    /** Never empty. The start core is the first. */
    readonly processors: Processor[];
    /** Most of its keys are for one adapter alone. */
    readonly debugger: YamlField;
}

export function readCbuildRun(text: string, path: string): CbuildRun {
    const root = YamlField.parse(text, path).get('cbuild-run');
    if (!root.isGiven) {
        throw new Error(`${path} has no "cbuild-run:" section. Name the *.cbuild-run.yml that cbuild writes.`);
    }
    // CMSIS-Toolbox 2.8 wrote a list.
    const settings = root.get('debugger').items()[0] ?? root.get('debugger');
    const outputs = root.get('output').items().map(readOutput);
    const svdFiles = root.get('system-descriptions').items().map(readFile).filter(({ type }) => type === 'svd');
    return {
        solution: root.get('solution').path(),
        device: root.get('device'),
        devicePack: root.get('device-pack').text(),
        images: outputs.filter(({ load }) => load.includes('image')),
        processors: readPorts(root, settings).map(({ pname, port }) => ({
            pname,
            port,
            symbolFiles: filesOf(pname, outputs.filter(({ load }) => load.includes('symbols'))),
            svdFile: filesOf(pname, svdFiles)[0]
        })),
        debugger: settings
    };
}

/** The entry for a core in a list such as `reset:`, or else the one for all cores. */
export function entryOf(list: YamlField, { pname }: Processor): YamlField | undefined {
    return [pname, undefined].map(wanted => list.items().find(item => pnameOf(item) === wanted)).find(Boolean);
}

interface ListedFile {
    readonly file: string;
    readonly type: string;
    readonly pname?: string;
}

function pnameOf(entry: YamlField): string | undefined {
    return entry.get('pname').text();
}

/** A core's own come before those for all cores. */
function filesOf(pname: string | undefined, files: ListedFile[]): string[] {
    const own = files.filter(entry => entry.pname === pname);
    return [...new Set([...own, ...files.filter(entry => !entry.pname)].map(({ file }) => file))];
}

function readFile(entry: YamlField): ListedFile {
    const file = entry.get('file').path() ?? entry.get('file').missing();
    const type = (entry.get('type').text() ?? file.replace(/.*\./, '')).toLowerCase();
    return { file, type: /^(axf|out)$/.test(type) ? 'elf' : type, pname: pnameOf(entry) };
}

function readOutput(entry: YamlField): ListedFile & Image & { load: string } {
    const listed = readFile(entry);
    const usualLoad = listed.type === 'elf' ? 'image+symbols' : listed.type === 'lib' ? 'none' : 'image';
    const offset = entry.get('load-offset').integer(0, 2 ** 32 - 1) ?? 0;
    const address = listed.type === 'bin' ? `0x${offset.toString(16)}` : undefined;
    return { ...listed, address, load: entry.get('load').choice(LOAD_MODES) ?? usualLoad };
}

function readPorts(root: YamlField, settings: YamlField): Pick<Processor, 'pname' | 'port'>[] {
    const startField = settings.get('start-pname');
    const built = root.get('output').items().map(pnameOf);
    const start = startField.text() ?? built.find(Boolean);
    const servers = settings.get('gdbserver').items();
    const listed = servers.map(server => ({
        pname: pnameOf(server),
        port: server.get('port').integer(1, MAX_PORT) ?? server.get('port').missing()
    }));
    listed.forEach((server, index) => (['port', 'pname'] as const).forEach(key => {
        if (server[key] && listed.findIndex(other => other[key] === server[key]) < index) {
            servers[index].get(key).refuse('must differ from core to core');
        }
    }));
    const known = [...new Set([...root.get('debug-topology').get('processors').items().map(pnameOf), ...built])].filter(Boolean);
    const unlisted = [...new Set([start, ...known])].filter(name => name && !listed.some(({ pname }) => pname === name));
    const all = listed.length > 0 ? listed.map(({ pname, port }) => ({ pname: pname ?? unlisted.shift(), port }))
        : (known.length > 0 ? known : [start]).map((pname, index) => ({ pname, port: FIRST_GDB_PORT + index }));
    // For a project of images alone, cbuild lists one more port, which belongs to no core.
    const cores = all.some(({ pname }) => pname) ? all.filter(({ pname }) => pname) : all.slice(0, 1);
    if (startField.isGiven && !cores.some(({ pname }) => pname === start)) {
        startField.refuse(`must be one of ${cores.map(({ pname }) => pname).join(', ')}`);
    }
    return [...cores.filter(({ pname }) => pname === start), ...cores.filter(({ pname }) => pname !== start)];
}
