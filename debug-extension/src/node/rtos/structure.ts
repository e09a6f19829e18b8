import { Gdb } from '../gdb/gdb';
import { Memory, Span, readSpans } from '../remote/memory';

/** Each member's name in C, or the names that it has had in different versions. */
type Members<Name extends string> = Record<Name, string | readonly string[]>;

type Values<Needed extends string, Optional extends string, Value> = Record<Needed, Value> & Partial<Record<Optional, Value>>;

/** Some members of a C type. GDB says once where they lie, and from then on they are read as raw memory. */
export class Structure<Needed extends string, Optional extends string = never> {
    /** Nothing where a needed member is not in the debug symbols. */
    static async of<Needed extends string, Optional extends string = never>(
        gdb: Gdb,
        type: string,
        needed: Members<Needed>,
        optional?: Members<Optional>
    ): Promise<Structure<Needed, Optional> | undefined> {
        const located = await Promise.all(Object.entries<string | readonly string[]>({ ...needed, ...optional }).map(async ([key, names]) =>
            [key, (await Promise.all([names].flat().map(name => locate(gdb, type, name)))).find(Boolean)] as const));
        const members = Object.fromEntries(located.filter(([, span]) => span));
        return Object.keys(needed).every(key => key in members) ? new Structure(members as Values<Needed, Optional, Span>) : undefined;
    }

    /** The addresses count from the start of the structure. */
    private constructor(readonly members: Values<Needed, Optional, Span>) { }

    /** Each member as an unsigned number, which for an array means nothing, and as bytes. */
    async read(memory: Memory, start: number): Promise<Values<Needed, Optional, number> & { bytes: Values<Needed, Optional, Buffer> }> {
        const members = Object.entries<Span>(this.members);
        const buffers = await readSpans(memory, members.map(([, { address, length }]) => ({ address: start + address, length })));
        const each = <T>(convert: (bytes: Buffer) => T): Values<Needed, Optional, T> =>
            Object.fromEntries(members.map(([key], index) => [key, convert(buffers[index])])) as Values<Needed, Optional, T>;
        return { ...each(bytes => bytes.readUIntLE(0, Math.min(bytes.length, 4))), bytes: each(bytes => bytes) };
    }
}

async function locate(gdb: Gdb, type: string, name: string): Promise<Span | undefined> {
    const member = `((${type} *)0)->${name}`;
    const [address, length] = await Promise.all([gdb.numberOf(`&${member}`), gdb.numberOf(`sizeof(${member})`)]);
    return address !== undefined && length ? { address, length } : undefined;
}
