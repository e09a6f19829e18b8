import { LiveChild } from '../../common/live-values';
import { Gdb, unlessRefused } from '../gdb/gdb';
import { Values, asOperand } from '../inspect/values';
import { LiveMemory } from '../remote/memory';
import { listenPrivately } from '../remote/private-socket';
import { Image } from '../target/image';
import { Target } from '../target/target';
import { Turns } from '../turns';
import { MemoryStub, Read } from './memory-stub';
import { refuseUnsafe } from './plain-expression';
import { Scalar, isPointerType, scalarOf } from './scalar';

const PAGE = 100;
const SLICE = /^(.*)\[(\d+)\]@(\d+)$/;
const PLAIN_STRING = /^"[^"\\\p{Cc}]*"$/u;
const SETTINGS = [
    'osabi none',
    'width 0',
    'height 0',
    'confirm off',
    'may-call-functions off',
    'stack-cache off',
    'code-cache off',
    'print null-stop on'
];

/** What never changes about an expression. */
export interface Shape {
    readonly type: string;
    readonly size?: number;
    readonly scalar?: Scalar;
    readonly isPointer: boolean;
    readonly hasParts: boolean;
    /** A bit field or a sum has none. */
    readonly hasAddress: boolean;
}

/** An address, or else the value itself. It holds for as long as the memory that it was worked out from stays the same. */
export interface Resolution {
    readonly address?: number;
    readonly digits?: string;
    readonly dependsOn: readonly Read[];
}

/** A second GDB, which has the symbols and the target's live memory, and so can work out any expression while the target runs. */
export class LiveGdb {
    private readonly turns = new Turns();

    private constructor(private readonly gdb: Gdb, private readonly stub: MemoryStub) { }

    static async start(target: Target, live: LiveMemory): Promise<LiveGdb> {
        const { launch, reporter, resources } = target;
        const gdb = new Gdb(target.gdb.program.child.spawnfile, ['--nx'], launch.cwd);
        resources.add(() => gdb.program.stop('SIGKILL'));
        SETTINGS.forEach(setting => void gdb.command(`-gdb-set ${setting}`).catch(() => undefined));
        const stub = new MemoryStub(live);
        const { address, socket } = await listenPrivately(resources);
        void socket.then(connected => stub.serve(connected));
        await new Image(gdb, launch, reporter).loadSymbols();
        await gdb.command(`-target-select remote ${address}`);
        return new LiveGdb(gdb, stub);
    }

    shapeOf(expression: string): Promise<Shape> {
        return this.turns.take(async () => {
            refuseUnsafe(expression);
            const { gdb } = this;
            const typeBy = async (command: string): Promise<string> =>
                (await gdb.console(`${command} (${expression})`)).replace(/^type = /, '').trim();
            const [type, definition, size, signed, addressType] = await Promise.all([
                typeBy('whatis'), typeBy('ptype'), gdb.numberOf(`sizeof(${expression})`), gdb.numberOf(`(__typeof__(${expression}))-1 < 0`),
                gdb.console(`whatis &(${expression})`).catch(unlessRefused)
            ]);
            const [scalar, isPointer] = [scalarOf(definition, signed === 1), isPointerType(definition)];
            const hasParts = isPointer
                ? !/^(const )?void \*|\)\(/.test(definition)
                : /\]$|^(const |volatile )*(struct|union|class)/.test(definition);
            return { type, size, scalar, isPointer, hasParts, hasAddress: addressType !== undefined && !await this.isBitField(expression) };
        });
    }

    resolve(expression: string, { hasAddress, scalar }: Shape): Promise<Resolution> {
        return this.turns.take(async () => {
            this.stub.reads = [];
            const digits = await this.gdb.evaluate(hasAddress ? `(unsigned)&(${expression})`
                : scalar?.kind === 'integer' ? `(${expression}) < 0 ? (long long)(${expression}) : 0` : expression);
            const positive =
                !hasAddress &&
                digits === '0' &&
                scalar?.kind === 'integer' &&
                (await this.gdb.evaluate(`(unsigned long long)(${expression})`));
            return { ...hasAddress ? { address: Number(digits) } : { digits: positive || digits }, dependsOn: this.stub.reads };
        });
    }

    /** A long array comes as slices of it. */
    async childrenOf(expression: string): Promise<LiveChild[]> {
        const { type } = await this.shapeOf(expression);
        return this.turns.take(async () => {
            const values = new Values(this.gdb, '');
            const [, array = asOperand(expression), first = '0'] = SLICE.exec(expression) ?? [];
            const length = isPointerType(type) ? undefined : await values.lengthOf(expression);
            if (length === undefined) {
                return (await values.membersOf(expression)).map(({ name, expression: member }) => ({ name, expression: member! }));
            }
            const step = length <= PAGE ? 1 : PAGE ** Math.ceil(Math.log10(length) / 2 - 1);
            return Array.from({ length: Math.ceil(length / step) }, (_, index) => {
                const [from, count] = [Number(first) + index * step, Math.min(step, length - index * step)];
                return step === 1 ? { name: `[${from}]`, expression: `${array}[${from}]` }
                    : { name: `[${from}..${from + count - 1}]`, expression: `${array}[${from}]@${count}` };
            });
        });
    }

    assign(expression: string, value: string): Promise<void> {
        return this.turns.take(async () => {
            [expression, value.replace(PLAIN_STRING, '0')].forEach(refuseUnsafe);
            this.stub.allowsWrites = true;
            await new Values(this.gdb, '').assign(expression, value).finally(() => this.stub.allowsWrites = false);
        });
    }

    /** GDB gives a bit field the address of the word that holds it. */
    private async isBitField(expression: string): Promise<boolean> {
        const [, holder, access, member] = /^(.+)(\.|->)\s*(\w+)\s*$/.exec(expression.replace(/^\((.*)\)$/, '$1')) ?? [];
        const definition = holder && await this.gdb.console(`ptype ${access === '.' ? '' : '*'}(${holder})`).catch(unlessRefused);
        return new RegExp(`\\b${member} : \\d+;`).test(definition || '');
    }
}
