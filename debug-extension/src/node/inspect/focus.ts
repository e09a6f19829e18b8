import { RegisterView, SavedRegisters } from '../remote/register-view';
import { Target } from '../target/target';

/** A frame, as GDB has to be told of it. */
export interface Place {
    readonly gdbThread: string;
    readonly level: number;
    /** For code that is not on the core just now: the registers that its level 0 has. */
    readonly registers?: SavedRegisters;
}

/** Which code GDB looks at, and how it prints numbers. */
export class Focus {
    /** For requests that do not say. */
    hexByDefault = false;
    hex = false;
    private shown?: SavedRegisters;

    constructor(private readonly target: Target) { }

    /** Resolves to the options that take a command there. Without a place, it is the core's own registers. */
    enter(place?: Place, hex = this.hexByDefault): Promise<string> {
        this.target.readCodeFromFile(false);
        return this.enterForCode(place, hex);
    }

    /** The same for a command that reads no values. */
    async enterForCode(place?: Place, hex = this.hex): Promise<string> {
        const { gdb, proxy } = this.target;
        if (hex !== this.hex) {
            this.hex = hex;
            await gdb.console(`set output-radix ${hex ? '0x10' : '0xa'}`);
        }
        const registers = place?.registers;
        if (registers !== this.shown) {
            this.shown = registers;
            proxy.view = registers && new RegisterView(registers, proxy.core.registers.layout);
            // A call would run on the core's real stack, and not on the one that is shown.
            await Promise.all([gdb.console(`set may-call-functions ${registers ? 'off' : 'on'}`), this.target.forgetRegisters()]);
        }
        return place ? `--thread ${place.gdbThread} --frame ${place.level}` : '';
    }
}
