import { PlacedVariable } from '../../common/debug-messages';
import { Gdb } from '../gdb/gdb';
import { Value, Values } from './values';

/** Beyond this, the globals are grouped by file: each costs a read. */
const MAX_UNGROUPED = 300;
const CORE_REGISTER = /^(r\d+|sp|lr|pc|[xc]psr|[mp]sp(lim)?(_n?s)?|(primask|basepri|faultmask|control)(_n?s)?)$/i;
const FLOAT_REGISTER = /^(s\d+|fpscr)$/i;

/** Rows that are no value of the firmware's, but hold some. */
export interface Group {
    readonly name: string;
    list(place: string): Promise<Row[]>;
}

export type Row = Value | Group;

interface FileVariable {
    readonly name: string;
    readonly file: string;
    readonly isStatic: boolean;
    /** Another file has one of this name. */
    readonly ambiguous: boolean;
}

interface SymbolListing {
    readonly symbols: { readonly debug?: { filename: string; symbols: { name: string; description: string }[] }[] };
}

/** What each scope holds. `place` is a frame, as options for GDB. */
export class Scopes {
    private fileVariables?: Promise<FileVariable[]>;
    private placedOfFiles?: Promise<PlacedVariable[][]>;
    private registerNames?: Promise<{ 'register-names': string[] }>;

    constructor(private readonly gdb: Gdb) { }

    async locals(place: string): Promise<Value[]> {
        const { variables } = await this.gdb.command<{ variables: { name: string; type?: string; value?: string }[] }>(
            `-stack-list-variables ${place} --simple-values`);
        const values = new Values(this.gdb, place);
        // An argument's value on entry is a second row of GDB's.
        return Promise.all(variables.filter(({ name }) => !name.endsWith('@entry')).map(({ name, type, value }, index, all) => {
            const hiddenBy = all.slice(0, index).filter(inner => inner.name === name).length;
            if (hiddenBy > 0) {
                return { name: `${name} (outer${hiddenBy > 1 ? ` ${hiddenBy}` : ''})`, type, text: value ?? '{…}' };
            }
            const isPointer = type?.endsWith('*') && !type.includes('void');
            // Only what may have parts, and does not show it, costs another command.
            return value === undefined || (!isPointer && /^(0x|@)/.test(value)) ? values.evaluateOrExplain(name)
                : { name, expression: name, type, text: value, expandable: isPointer && /^0x(?!0\b)/.test(value) };
        }));
    }

    async statics(place: string, file?: string): Promise<Value[]> {
        return this.evaluateAll(place, (await this.allOfFiles()).filter(variable => variable.isStatic && variable.file === file));
    }

    async globals(place: string): Promise<Row[]> {
        const globals = (await this.allOfFiles()).filter(variable => !variable.isStatic);
        return globals.length <= MAX_UNGROUPED ? this.evaluateAll(place, globals)
            : [...new Set(globals.map(({ file }) => file))].sort()
                .map(file => ({ name: file, list: at => this.evaluateAll(at, globals.filter(variable => variable.file === file)) }));
    }

    async registers(place: string): Promise<Row[]> {
        const names = (await (this.registerNames ??= this.gdb.command('-data-list-register-names')))['register-names'];
        const read = async (at: string, pattern: RegExp, format: string): Promise<Value[]> => {
            const numbers = names.flatMap((name, number) => pattern.test(name) ? [number] : []);
            const listing = await this.gdb.command<{ 'register-values': { number: string; value: string }[] }>(
                `-data-list-register-values ${at} ${format} ${numbers.join(' ')}`);
            return listing['register-values'].map(({ number, value }) => ({
                name: names[Number(number)],
                expression: `$${names[Number(number)]}`,
                text: format === 'x' ? value.replace(/(?<=^0x)\w+$/, digits => digits.padStart(8, '0')) : value
            }));
        };
        const floats: Group = { name: 'Floating point', list: at => read(at, FLOAT_REGISTER, 'N') };
        return [...await read(place, CORE_REGISTER, 'x'), ...names.includes('s0') ? [floats] : []];
    }

    /** Every variable that has an address. The locals need a frame. */
    async placed(place?: string): Promise<PlacedVariable[]> {
        const locate = async (name: string, expression: string, at = ''): Promise<PlacedVariable[]> => {
            const [address, size] = await Promise.all([`&${expression}`, `sizeof(${expression})`].map(text => this.gdb.numberOf(text, at)));
            return address !== undefined && size ? [{ name, address, size }] : [];
        };
        this.placedOfFiles ??= this.allOfFiles().then(all => Promise.all(all.map(({ name, file }) => locate(name, `'${file}'::${name}`))));
        const locals = place === undefined ? [] : await this.locals(place);
        const placedLocals = await Promise.all(locals.map(async ({ name, expression, type }) =>
            expression ? (await locate(name, expression, place)).map(variable => ({ ...variable, type })) : []));
        const ofFiles = (await this.placedOfFiles).flat();
        return [...ofFiles, ...placedLocals.flat()];
    }

    private async evaluateAll(place: string, variables: readonly FileVariable[]): Promise<Value[]> {
        const { variables: locals } = await this.gdb.command<{ variables: { name: string }[] }>(
            `-stack-list-variables ${place} --no-values`
        );
        const values = new Values(this.gdb, place);
        return Promise.all(variables.map(({ name, file, ambiguous }) =>
            values.evaluateOrExplain(ambiguous || locals.some(local => local.name === name) ? `'${file}'::${name}` : name, name)));
    }

    private allOfFiles(): Promise<FileVariable[]> {
        return this.fileVariables ??= this.readFileVariables();
    }

    private async readFileVariables(): Promise<FileVariable[]> {
        const [{ symbols: { debug = [] } }, atZero] = await Promise.all([
            this.gdb.command<SymbolListing>('-symbol-info-variables'), this.gdb.console('info symbol 0')]);
        const all = debug.flatMap(({ filename: file, symbols }) =>
            symbols.map(({ name, description }) => ({ name, file, isStatic: description.startsWith('static ') })));
        const counts = new Map<string, number>();
        all.forEach(({ name }) => counts.set(name, (counts.get(name) ?? 0) + 1));
        // What the linker has thrown out is still described, at address 0.
        const addresses = await Promise.all(all.map(({ name, file }) => this.gdb.numberOf(`&'${file}'::${name}`)));
        return all.filter(({ name }, index) => addresses[index] !== 0 || atZero.startsWith(`${name} `))
            .map(variable => ({ ...variable, ambiguous: counts.get(variable.name)! > 1 }))
            .sort((a, b) => a.name.localeCompare(b.name, 'en'));
    }
}
