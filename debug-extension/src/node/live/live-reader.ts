import { toAddress } from '../../common/gdb/remote-packets';
import { LiveValue } from '../../common/live-values';
import { GdbError, unlessRefused } from '../gdb/gdb';
import { LiveMemory, Memory, Span, readSpans, unlessFault } from '../remote/memory';
import { LiveGdb, Resolution, Shape } from './live-gdb';

const MAX_KEPT = 5000;
const MAX_TEXT_BYTES = 200;
/** From here on, a read between two neighbours could have a side effect. */
const PERIPHERALS_START = 0x40000000;

interface Watched {
    readonly expression: string;
    readonly shape: Shape | GdbError;
    resolution?: Resolution;
}

const failure = (text: string): LiveValue => ({ text, failed: true });

/** Reads expressions from a running target as raw bytes. GDB is asked again only when a pointer or an index in one has changed. */
export class LiveReader {
    private readonly watched = new Map<string, Promise<Watched>>();

    constructor(readonly gdb: LiveGdb, private readonly live: LiveMemory) { }

    get halts(): boolean {
        return this.live.halts;
    }

    /** A bad expression gives its error, and harms no other. */
    async read(expressions: readonly string[]): Promise<LiveValue[]> {
        const all = await Promise.all(expressions.map(expression => this.watch(expression)));
        const values = await this.readResolved(all);
        const stale = all.filter((_, index) => !values[index]);
        const errors = await Promise.all(stale.map(one => this.resolve(one)));
        // A pointer that has moved again meanwhile gives the value at where it has just been.
        const second = stale.length > 0 ? await this.readResolved(stale, false) : [];
        return values.map((value, index) => value ?? errors[stale.indexOf(all[index])] ?? second[stale.indexOf(all[index])]!);
    }

    private watch(expression: string): Promise<Watched> {
        if (this.watched.size > MAX_KEPT) {
            this.watched.clear();
        }
        if (!this.watched.has(expression)) {
            const shaping = this.gdb.shapeOf(expression).catch(error => unlessRefused(error) ?? error as GdbError);
            this.watched.set(expression, shaping.then(shape => ({ expression, shape })));
        }
        return this.watched.get(expression)!;
    }

    private async resolve(one: Watched): Promise<LiveValue | undefined> {
        try {
            one.resolution = await this.gdb.resolve(one.expression, one.shape as Shape);
            return undefined;
        } catch (error) {
            one.resolution = unlessRefused(error);
            return failure((error as GdbError).message);
        }
    }

    /** In one visit. Nothing for those that have to be worked out first. */
    private async readResolved(all: readonly Watched[], checks = true): Promise<(LiveValue | undefined)[]> {
        const plans = all.map(({ shape, resolution }) => {
            const size = shape instanceof GdbError || !shape.scalar ? 0 : Math.min(shape.size ?? 0, MAX_TEXT_BYTES);
            const own = resolution?.address !== undefined && size > 0 ? { address: resolution.address, length: size } : undefined;
            return { shape, resolution, own, dependsOn: checks ? resolution?.dependsOn ?? [] : [] };
        });
        const spans = plans.flatMap(({ own, dependsOn }) => [...own ? [own] : [], ...dependsOn]);
        const bytes = spans.length > 0 ? await this.live.visit(memory => readEach(memory, spans)) : new Map<Span, Buffer>();
        return plans.map(({ shape, resolution, own, dependsOn }) => {
            if (shape instanceof GdbError) {
                return failure(shape.message);
            }
            if (!resolution || dependsOn.some(read => !bytes.get(read)?.equals(read.bytes))) {
                return undefined;
            }
            const { type, size, scalar, hasParts, isPointer } = shape;
            if (own && !bytes.get(own)) {
                return failure(`The memory at ${toAddress(own.address)} cannot be read.`);
            }
            const shown = own ? scalar?.fromBytes(bytes.get(own)!) : scalar?.fromDigits(resolution.digits ?? '0');
            const expandable = hasParts && !(isPointer && shown?.plain === 0);
            return {
                text: type.endsWith(']') ? type : '{…}',
                ...shown,
                type,
                kind: scalar?.kind,
                expandable,
                address: resolution.address,
                size
            };
        });
    }
}

/** Those that cannot be read are left out. */
async function readEach(memory: Memory, spans: readonly Span[]): Promise<Map<Span, Buffer | undefined>> {
    const merged = spans.filter(({ address }) => address < PERIPHERALS_START);
    const together = await readSpans(memory, merged).catch(unlessFault);
    const bytes = new Map<Span, Buffer | undefined>(together?.map((part, index) => [merged[index], part]));
    await Promise.all(
        spans.map(async span => bytes.has(span) || bytes.set(span, await memory.read(span.address, span.length).catch(unlessFault)))
    );
    return bytes;
}
