import { damaged, tooLarge } from './problems';

const STEPS_PER_BYTE = 32;
const MAX_RECORDS = 4_000_000;

/** Tables point into each other, so a small damaged file could otherwise ask for any amount of time and memory. */
export class Budget {
    private steps = 0;
    private records = MAX_RECORDS;

    allowFor(bytes: number): void {
        this.steps += bytes * STEPS_PER_BYTE;
    }

    spend(steps: number): void {
        this.steps -= steps;
        if (this.steps < 0) {
            throw damaged('its tables repeat without end');
        }
    }

    /** Counts something that stays in memory. */
    keep<T>(record: T): T {
        if (--this.records < 0) {
            throw tooLarge();
        }
        return record;
    }
}
