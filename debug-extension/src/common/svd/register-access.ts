import { byteLength, checkedFit, planFieldWrite } from './register-bits';
import { Field, Register } from './svd-model';

export interface RegisterBus {
    /** Each span by itself, with nothing for one that faults. */
    read(spans: readonly { address: number; length: number }[]): Promise<readonly (Uint8Array | undefined)[]>;
    write(address: number, bytes: Uint8Array): Promise<void>;
}

/** Reads and writes registers, each at its own width. */
export class RegisterAccess {
    constructor(private readonly bus: RegisterBus) { }

    /** Reads whatever it is given: check `mayReadUnasked` first. A register that faults gives undefined. */
    async read(registers: readonly Register[]): Promise<(bigint | undefined)[]> {
        const values = await this.bus.read(registers.map(register => ({ address: register.address, length: byteLength(register) })));
        return values.map((bytes, index) =>
            bytes && ordered(registers[index], bytes).reduceRight((word, byte) => word << 8n | BigInt(byte), 0n));
    }

    async write(register: Register, value: bigint): Promise<void> {
        if (!register.writable) {
            throw new Error(`${register.id} is read-only.`);
        }
        checkedFit(value, register.size);
        const bytes = Uint8Array.from({ length: byteLength(register) }, (_, index) => Number(value >> BigInt(8 * index) & 0xffn));
        await this.bus.write(register.address, ordered(register, bytes));
    }

    async writeField(register: Register, field: Field, value: bigint): Promise<void> {
        if (!field.writable) {
            throw new Error(`${register.id}.${field.name} is read-only.`);
        }
        const { fixed, kept } = planFieldWrite(register, field, value);
        if (kept !== 0n && register.readAction) {
            throw new Error(`Keeping the other bits takes a read of ${register.id}, which has a side effect. Write the whole register.`);
        }
        const [present] = kept === 0n ? [0n] : await this.read([register]);
        if (present === undefined) {
            throw new Error(`${register.id} cannot be read, so its other bits cannot be kept. Turn its clock on, or write all of it.`);
        }
        await this.write(register, fixed | (present & kept));
    }
}

const ordered = ({ bigEndian }: Register, bytes: Uint8Array): Uint8Array => bigEndian ? bytes.toReversed() : bytes;
