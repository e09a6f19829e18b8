import { RegisterAccess } from './register-access';
import { mayReadUnasked } from './register-bits';
import { Register } from './svd-model';

export interface Reading {
    /** Undefined where the read faulted. */
    readonly value?: bigint;
    /** The bits that differ from the last reading of an earlier moment. */
    readonly changed: bigint;
}

interface Kept extends Reading {
    readonly before?: bigint;
    readonly moment: number;
}

/** The last value of each register of one target, and what has changed in it. */
export class RegisterReadings {
    private readonly readings = new Map<string, Kept>();
    private fresh = new Set<string>();
    private moment = 0;

    constructor(private readonly access: RegisterAccess) { }

    get({ id }: Register): Reading | undefined {
        return this.readings.get(id);
    }

    isFresh({ id }: Register): boolean {
        return this.fresh.has(id);
    }

    isDue(register: Register): boolean {
        return mayReadUnasked(register) && !this.isFresh(register);
    }

    /** Something was written. What had changed still counts as changed. */
    expire(): void {
        this.fresh = new Set();
    }

    /** The target has run. */
    advance(): void {
        this.moment++;
        this.expire();
    }

    async read(registers: readonly Register[]): Promise<void> {
        const { moment, fresh } = this;
        // Beforehand, so that a read that fails is not tried again and again.
        registers.forEach(({ id }) => fresh.add(id));
        const values = await this.access.read(registers);
        registers.forEach(({ id }, index) => {
            const [last, value] = [this.readings.get(id), values[index]];
            const before = last?.moment === moment ? last.before ?? last.value : last?.value;
            this.readings.set(id, { value, before, moment, changed: value === undefined || before === undefined ? 0n : value ^ before });
        });
    }
}
