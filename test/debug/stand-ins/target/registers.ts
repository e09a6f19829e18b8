import { hex } from '../protocol/packets';
import { Machine } from './machine';

/** QEMU has RAM here, and the chip that we present has none. */
const SCRATCH = 0x20300000;
const XPSR_THUMB = 1 << 24;
const CONTROL_SPSEL = 1 << 1;
const FIRST_NUMBER_AFTER_PC = 25;
const BX_R0 = [0x4700];
const moveR0To = (selector: number) => [0xf380, 0x8800 | selector];

export const exceptionNumber = (xpsr: number) => xpsr & 0x1ff;

interface Register {
    name: string;
    size: number;
    type?: string;
    /** Its number in QEMU's stub, or else its number in an MSR instruction. */
    stub?: number;
    selector?: number;
}

const numbered = (count: number, register: (index: number) => Register) => Array.from({ length: count }, (_, index) => register(index));

const FEATURES: Record<string, Register[]> = {
    'm-profile': [
        ...numbered(13, index => ({ name: `r${index}`, size: 4, stub: index })),
        { name: 'sp', size: 4, type: 'data_ptr', stub: 13 },
        { name: 'lr', size: 4, type: 'code_ptr', stub: 14 },
        { name: 'pc', size: 4, type: 'code_ptr', stub: 15 },
        { name: 'xpsr', size: 4, stub: 25 }
    ],
    'm-system': [
        { name: 'msp', size: 4, type: 'data_ptr', selector: 8 },
        { name: 'psp', size: 4, type: 'data_ptr', selector: 9 },
        ...Object.entries({ primask: 16, basepri: 17, faultmask: 19, control: 20 }).map(([name, selector]) => ({ name, size: 1, selector }))
    ],
    vfp: [
        { name: 'fpscr', size: 4, stub: 42 },
        ...numbered(16, index => ({ name: `d${index}`, size: 8, type: 'float', stub: 26 + index }))
    ]
};

const describe = ({ name, size, type, selector }: Register) => `<reg name="${name}" bitsize="${size * 8}"`
    + `${selector ? ' save-restore="no"' : ''}${type ? ` type="${type}"` : ''}`
    + `${name === 'xpsr' ? ` regnum="${FIRST_NUMBER_AFTER_PC}"` : ''}/>`;

/** The registers of a halted core, as one block in the order of a Black Magic Probe's `g` packet. */
export class Registers {
    readonly description: string;
    readonly layout: (Register & { number: number; offset: number })[];

    constructor(private readonly machine: Machine, hasFpu: boolean) {
        const features = Object.entries(FEATURES).filter(([name]) => hasFpu || name !== 'vfp');
        const body = features.map(([name, list]) => `<feature name="org.gnu.gdb.arm.${name}">${list.map(describe).join('')}</feature>`);
        this.description = '<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd">'
            + `<target><architecture>arm</architecture>${body.join('')}</target>`;
        let end = 0;
        this.layout = features.flatMap(([, list]) => list).map((register, index) => ({
            ...register,
            number: index < 16 ? index : index - 16 + FIRST_NUMBER_AFTER_PC,
            offset: (end += register.size) - register.size
        }));
    }

    async read() {
        const hidden = await this.readHidden();
        return Buffer.concat(await Promise.all(this.layout.map(async ({ name, size, stub }) =>
            stub === undefined ? littleEndian(hidden[name], size) : Buffer.from(await this.machine.request(`p${hex(stub)}`), 'hex'))));
    }

    async write(before: Buffer, after: Buffer) {
        for (const { offset, size, stub, selector } of this.layout) {
            const value = after.subarray(offset, offset + size);
            if (value.equals(before.subarray(offset, offset + size))) {
                continue;
            }
            await (selector ? this.runInstruction(moveR0To(selector), value.readUIntLE(0, size)) : this.put(stub!, value));
        }
    }

    async get(name: string) {
        return Buffer.from(await this.machine.request(`p${hex(this.stubNumber(name))}`), 'hex').readUInt32LE();
    }

    /** Pops the frame of the exception that has just been taken. QEMU has no VECTCLRACTIVE, so this really returns from it. */
    async leaveException() {
        const { primask } = await this.readHidden();
        const restore = await this.keep('r0', 'r1', 'r2', 'r3', 'r12', 'xpsr');
        // Or a pending interrupt would be taken instead.
        await this.runInstruction(moveR0To(16), 1);
        await this.step(BX_R0, await this.get('lr'));
        await this.runInstruction(moveR0To(16), primask);
        await restore();
    }

    /** What QEMU's stub leaves out, from its saved state. There a section's name is followed by a version and big-endian words. */
    private async readHidden() {
        const state = await this.machine.saveState();
        const word = (section: string, index: number) => {
            const heading = String.fromCharCode(section.length) + section;
            return state.readUInt32BE(state.indexOf(heading) + heading.length + 4 * (index + 1));
        };
        const [control, sp, otherSp] = [word('cpu/m', 2), await this.get('sp'), word('cpu/m/other-sp', 0)];
        const [msp, psp] = control & CONTROL_SPSEL && !exceptionNumber(await this.get('xpsr')) ? [otherSp, sp] : [sp, otherSp];
        const [faultmask, primask] = [0, 1].map(index => word('cpu/m/faultmask-primask', index));
        return { msp, psp, primask, basepri: word('cpu/m', 1), faultmask, control };
    }

    private async runInstruction(halfwords: number[], r0: number) {
        const restore = await this.keep('r0', 'pc', 'xpsr');
        await this.step(halfwords, r0);
        await restore();
    }

    private async step(halfwords: number[], r0: number) {
        await this.machine.write(SCRATCH, Buffer.concat(halfwords.map(halfword => littleEndian(halfword, 2))));
        await this.set({ r0, pc: SCRATCH, xpsr: XPSR_THUMB });
        await this.machine.request('s');
    }

    /** Returns the function that puts their present values back. */
    private async keep(...names: string[]) {
        const values = Object.fromEntries(await Promise.all(names.map(async name => [name, await this.get(name)])));
        return () => this.set(values);
    }

    private set(values: Record<string, number>) {
        return Promise.all(Object.entries(values).map(([name, value]) => this.put(this.stubNumber(name), littleEndian(value, 4))));
    }

    private put(stub: number, value: Buffer) {
        return this.machine.request(`P${hex(stub)}=${value.toString('hex')}`);
    }

    private stubNumber(name: string) {
        return this.layout.find(register => register.name === name)!.stub!;
    }
}

function littleEndian(value: number, size: number) {
    const bytes = Buffer.alloc(4);
    bytes.writeUInt32LE(value);
    return bytes.subarray(0, size);
}
