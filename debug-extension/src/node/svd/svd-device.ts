import { toHex } from '../../common/svd/register-bits';
import { Described, DeviceSummary, Entry, Match, Register } from '../../common/svd/svd-model';
import { parseElements } from './svd-elements';
import { Expansion, Placement } from './svd-expansion';
import { Problems } from './svd-problems';
import { decodeXml } from './svd-text';
import { tidy, toDecimal } from './svd-values';

const MAX_MEGABYTES = 128;
const MAX_MATCHES = 100;

/** A CMSIS-SVD file that has been read. */
export class SvdDevice {
    /** `file` names it in messages. */
    static async read(chunks: AsyncIterable<Buffer> | Iterable<Buffer>, file: string): Promise<SvdDevice> {
        const kept: Buffer[] = [];
        let length = 0;
        for await (const chunk of chunks) {
            if ((length += chunk.length) > MAX_MEGABYTES * 2 ** 20) {
                throw new Error(`${file} is over ${MAX_MEGABYTES} MB, which is too large. Check that it is an SVD file.`);
            }
            kept.push(chunk);
        }
        const problems = new Problems(file);
        const device = await parseElements(decodeXml(Buffer.concat(kept), problems), problems);
        const { peripherals, placements } = new Expansion(device, problems);
        if (peripherals.length === 0) {
            problems.warn(device.line, 'This device has no peripherals.');
        }
        const summary = { name: tidy(device.values.name), peripherals: entriesOf(peripherals), warnings: problems.warnings };
        const interrupts = device.children.filter(({ tag, values }) => tag === 'interrupt' && values.name).reverse()
            .map(({ values: { name, value = '' } }) => [Number(toDecimal(value)), tidy(name)] as const);
        return new SvdDevice(summary, new Map(interrupts), placements);
    }

    private constructor(
        readonly summary: DeviceSummary,
        /** Their names, by number. */
        readonly interrupts: ReadonlyMap<number, string>,
        private readonly placements: ReadonlyMap<string, Placement>
    ) { }

    entry(id: string): Entry | undefined {
        return this.placements.get(id)?.entry;
    }

    members(groupId: string): Entry[] {
        return entriesOf(this.placements.get(groupId)?.members ?? []);
    }

    /** `name` starts below the peripheral, as in `CH[19].TEP`. */
    *registers(): Iterable<{ peripheral: Entry; name: string; register: Register }> {
        for (const placement of this.placements.values()) {
            if (placement.entry.kind === 'register') {
                const [peripheral, ...below] = trailOf(placement);
                yield { peripheral, name: below.map(({ name }) => name).join('.'), register: placement.entry };
            }
        }
    }

    /** What has every word in its full name, or else in its name, address and description together. */
    search(query: string): Match[] {
        const words = query.toLowerCase().split(/\s+/).filter(Boolean);
        const [byName, byText]: Match[][] = [[], []];
        const consider = (placement: Placement, name: string, { description }: Described, address: string, field?: string): void => {
            const lowerName = name.toLowerCase();
            const missing = words.filter(word => !lowerName.includes(word));
            const list = missing.length === 0 ? byName : byText;
            if (list.length < MAX_MATCHES && missing.every(word => `${address} ${description}`.toLowerCase().includes(word))) {
                list.push({ name, description, field, trail: trailOf(placement).map(({ id }) => id) });
            }
        };
        for (const placement of this.placements.values()) {
            const { entry } = placement;
            consider(placement, entry.id, entry, toHex(entry.address));
            if (entry.kind === 'register') {
                entry.fields.forEach(field => consider(placement, `${entry.id}.${field.name}`, field, '', field.name));
            }
            if (byName.length >= MAX_MATCHES) {
                break;
            }
        }
        return [...byName.sort((a, b) => a.name.length - b.name.length), ...byText].slice(0, MAX_MATCHES);
    }
}

const entriesOf = (placements: readonly Placement[]): Entry[] => placements.map(({ entry }) => entry);

const trailOf = ({ entry, parent }: Placement): Entry[] => parent ? [...trailOf(parent), entry] : [entry];
