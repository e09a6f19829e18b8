import { byteLength } from '../../common/svd/register-bits';
import { Entry, Register } from '../../common/svd/svd-model';
import { Access, READ_WRITE, accessOf, inertBitOf } from './svd-access';
import { instancesOf } from './svd-arrays';
import { Derivation } from './svd-derivation';
import { Element } from './svd-elements';
import { FieldReader, MAX_BITS } from './svd-fields';
import { Problems } from './svd-problems';
import { bigNumberIn, numberIn } from './svd-values';

const MAX_NESTING = 16;

export interface Placement {
    entry: Entry;
    readonly parent?: Placement;
    readonly members: Placement[];
}

/** What an element hands down to those in it. */
interface Defaults {
    readonly size: number;
    readonly access: Access;
    readonly resetValue: string;
}

type Layout = Pick<Register, 'readable' | 'writable' | 'inert' | 'readAction' | 'fields'>;

/** Gives every peripheral, cluster and register of a device its id and its address. */
export class Expansion {
    /** By id, in the order of the file. */
    readonly placements = new Map<string, Placement>();
    readonly peripherals: Placement[] = [];
    private readonly derivation: Derivation;
    private readonly fieldReader: FieldReader;
    private readonly bigEndian: boolean;
    /** Copies of a register share their fields. */
    private readonly layouts = new Map<Element, { defaults: Defaults; layout: Layout }>();
    private readonly namesakes = new Map<string, number>();

    constructor(device: Element, private readonly problems: Problems) {
        this.derivation = new Derivation(problems);
        this.fieldReader = new FieldReader(this.derivation, problems);
        this.bigEndian = device.children.some(({ tag, values }) => tag === 'cpu' && values.endian === 'big');
        if ((numberIn(device, 'addressUnitBits', problems) ?? 8) !== 8) {
            problems.warn(device.line, '<addressUnitBits> is not 8, but addresses are taken to count bytes, as on every Cortex-M.');
        }
        const defaults = this.defaultsOf(device, { size: 32, access: READ_WRITE, resetValue: '0' });
        device.children.filter(({ tag }) => tag === 'peripheral').forEach(peripheral => this.place(peripheral, defaults, 0));
        this.spreadReadActions();
    }

    private place(written: Element, inherited: Defaults, depth: number, parent?: Placement, copies = 1): void {
        const { problems, bigEndian } = this;
        const element = this.derivation.resolve(written);
        const { tag, line } = element;
        problems.spend(line, 'fields and names', 1);
        if (depth > MAX_NESTING) {
            problems.fail(line, `Clusters are nested over ${MAX_NESTING} deep. Check for one that derives from a cluster around it.`);
        }
        const addressTag = parent ? 'addressOffset' : 'baseAddress';
        const offset = numberIn(element, addressTag, problems);
        if (offset === undefined) {
            return problems.warn(line, `This <${tag}> has no usable <${addressTag}>, and is left out.`);
        }
        const defaults = this.defaultsOf(element, inherited);
        const { size, resetValue } = defaults;
        const layout = tag === 'register' ? this.layoutOf(element, defaults) : undefined;
        const instances = instancesOf(element, problems);
        problems.foresee(line, 'registers and clusters', copies * instances.length);
        for (const { name, description, shift } of instances) {
            const address = (parent?.entry.address ?? 0) + offset + shift;
            if (address + (layout ? size / 8 : 1) > 2 ** 32) {
                return problems.warn(line, `${name} lies beyond 32 bits of address, and is left out.`);
            }
            problems.spend(line, 'registers and clusters', 1);
            problems.spend(line, 'fields and names', layout?.fields.length ?? 0);
            const id = this.uniqueId(parent ? `${parent.entry.id}.${name}` : name, element);
            const entry: Entry = layout ? { kind: 'register', id, name, description, address, size, resetValue, bigEndian, ...layout }
                : { kind: 'group', id, name, description, address };
            const placement = { entry, parent, members: [] };
            this.placements.set(id, placement);
            (parent?.members ?? this.peripherals).push(placement);
            if (!layout) {
                element.children.forEach(child => this.place(child, defaults, depth + 1, placement, copies * instances.length));
            }
        }
    }

    private uniqueId(id: string, { line, values }: Element): string {
        if (!this.placements.has(id)) {
            return id;
        }
        if (values.alternateGroup === undefined) {
            this.problems.warn(line, `There is already a ${values.name} here. Both are kept.`);
        }
        const count = (this.namesakes.get(id) ?? 1) + 1;
        this.namesakes.set(id, count);
        return `${id}#${count}`;
    }

    private defaultsOf(element: Element, inherited: Defaults): Defaults {
        const { problems } = this;
        let size = numberIn(element, 'size', problems);
        if (size !== undefined && (size < 1 || size > MAX_BITS)) {
            size = problems.warn(element.line, `<size> is ${size}, not 1 to ${MAX_BITS} bits, so ${inherited.size} is used.`);
        }
        return {
            size: size ?? inherited.size,
            access: accessOf(element, inherited.access, problems),
            resetValue: bigNumberIn(element, 'resetValue', problems)?.toString() ?? inherited.resetValue
        };
    }

    private layoutOf(register: Element, defaults: Defaults): Layout {
        const { size, access } = defaults;
        const known = this.layouts.get(register);
        if (known?.defaults.size === size && known.defaults.access === access) {
            return known.layout;
        }
        const inert = inertBitOf(register, undefined, this.problems);
        const fields = this.fieldReader.fieldsOf(register, size, access, inert);
        const layout = {
            readable: access.readable && (fields.length === 0 || fields.some(field => field.readable)),
            writable: fields.length === 0 ? access.writable : fields.some(field => field.writable),
            // A field that was left out has its side effect all the same.
            readAction: [register, ...register.children].some(part => this.derivation.resolve(part).values.readAction !== undefined),
            inert,
            fields
        };
        this.layouts.set(register, { defaults, layout });
        return layout;
    }

    /** A read has its side effect under whichever name it is made. */
    private spreadReadActions(): void {
        const touchy = new Set<number>();
        for (const { entry } of this.placements.values()) {
            if (entry.kind === 'register' && entry.readAction) {
                Array.from({ length: byteLength(entry) }, (_, index) => touchy.add(entry.address + index));
            }
        }
        for (const placement of touchy.size > 0 ? this.placements.values() : []) {
            const { entry } = placement;
            for (let index = 0; entry.kind === 'register' && index < entry.size / 8; index++) {
                if (touchy.has(entry.address + index)) {
                    placement.entry = { ...entry, readAction: true };
                }
            }
        }
    }
}
