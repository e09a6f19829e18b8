import { EventEmitter, once } from 'node:events';
import { fromHex, hex } from '../protocol/packets';
import { Machine } from './machine';
import { Memory } from './memory';
import { exceptionNumber, Registers } from './registers';
import { CFSR, VECTOR_CATCHES } from './vector-catch';

const VTOR = 0xe000ed08;
const AIRCR = 0xe000ed0c;
const AIRCR_KEY = 0x05fa;
const AIRCR_RESETS = { core: 1 << 0, system: 1 << 2 };
const DHCSR = 0xe000edf0;
const DHCSR_KEY = 0xa05f;
const DHCSR_HALT = 1 << 1;
const DHCSR_STEP = 1 << 2;
const DHCSR_WHEN = { running: 0x01010001, halted: 0x00030003 };
const DEMCR = 0xe000edfc;
const BLANK = 0xffffffff;
const MACHINES_WITH_FPU = ['mps2-an386', 'mps2-an500'];

/** As in a Z packet. */
interface Point { type: string; address: number; length: number }

/** Why the core has halted. Like the bits of DFSR, these gather until they are taken. */
export interface Halt { requested?: boolean; caught?: boolean; watched?: number; lost?: boolean }

/** A Cortex-M with the debug logic that QEMU lacks. It starts halted, and emits `halt`, `resume`, `reset`, and `word` for a write. */
export class Core extends EventEmitter {
    readonly memory: Memory;
    readonly registers: Registers;
    breakpoints: Point[] = [];
    watchpoints: Point[] = [];
    demcr = 0;
    running = false;
    private reasons: Halt = {};
    private run = Promise.resolve();
    private stopping = false;
    private inserted: string[] = [];
    private lastRegisters = Buffer.alloc(0);

    static async start({ elf, machine = 'mps2-an385' }: { elf?: string; machine?: string }) {
        const core = new Core(await Machine.start(machine), MACHINES_WITH_FPU.includes(machine));
        try {
            await core.memory.erase();
            if (elf) {
                await core.memory.programElf(elf);
            }
            await core.reset({ halt: true });
            await core.readRegisters();
            core.takeReasons();
            return core;
        } catch (error) {
            await core.machine.stop();
            throw error;
        }
    }

    private constructor(readonly machine: Machine, readonly hasFpu: boolean) {
        super();
        this.setMaxListeners(0);
        this.memory = new Memory(machine);
        this.registers = new Registers(machine, hasFpu);
        this.memory.overlays.set(DEMCR, () => this.demcr).set(DHCSR, () => DHCSR_WHEN[this.running ? 'running' : 'halted']);
    }

    resume({ step = false } = {}) {
        if (!this.running) {
            this.running = true;
            this.emit('resume');
            this.run = this.execute(step).catch(() => ({ lost: true })).then(reasons => {
                Object.assign(this.reasons, reasons);
                this.running = false;
                if (!this.stopping) {
                    this.emit('halt');
                }
            });
        }
    }

    async halt() {
        await this.stopQuietly();
        this.emit('halt');
    }

    /** A core comes out of reset running, even one that was halted, unless that vector is caught. */
    async reset({ halt = Boolean(this.demcr & VECTOR_CATCHES.reset.bit) } = {}) {
        await this.stopQuietly();
        await this.machine.writeWord(AIRCR, AIRCR_KEY << 16 | AIRCR_RESETS.system);
        // QEMU resets after it has answered, and before it takes the next question.
        await this.machine.readWord(AIRCR);
        this.emit('reset');
        this.reasons = { caught: halt };
        return halt ? void this.emit('halt') : this.resume();
    }

    takeReasons() {
        const { reasons } = this;
        this.reasons = {};
        return reasons;
    }

    clearComparators() {
        this.breakpoints = [];
        this.watchpoints = [];
    }

    /** Takes away everything that a debugger has set up, and lets the core run. */
    async release() {
        await this.stopQuietly();
        this.clearComparators();
        this.demcr = 0;
        this.resume();
    }

    /** A running core's registers can be neither read nor written, and nothing says so. */
    async readRegisters() {
        return this.lastRegisters = this.running ? this.lastRegisters : await this.registers.read();
    }

    async changeRegisters(change: (block: Buffer) => void) {
        if (!this.running) {
            const before = await this.readRegisters();
            const after = Buffer.from(before);
            change(after);
            await this.registers.write(before, after);
        }
    }

    async write(address: number, bytes: Buffer) {
        const value = bytes.length === 4 ? bytes.readUInt32LE() : undefined;
        if (value === undefined) {
            await this.memory.write(address, bytes);
        } else if (address === DEMCR) {
            this.demcr = value;
        } else if (address === DHCSR && value >>> 16 === DHCSR_KEY) {
            await (value & DHCSR_HALT ? this.halt() : this.resume({ step: Boolean(value & DHCSR_STEP) }));
        } else if (address === AIRCR && value >>> 16 === AIRCR_KEY && value & (AIRCR_RESETS.core | AIRCR_RESETS.system)) {
            await this.reset();
        } else {
            this.emit('word', address, value);
            await this.memory.write(address, bytes);
        }
    }

    private async stopQuietly() {
        if (this.running) {
            this.stopping = true;
            this.emit('stopping');
            this.machine.interrupt();
            await this.run;
            this.stopping = false;
        }
    }

    /** A caught vector is a breakpoint on its handler, which other exceptions may share. */
    private async execute(step: boolean): Promise<Halt> {
        const table = await this.machine.read(await this.machine.readWord(VTOR), 64);
        const vector = (exception: number) => table.readUInt32LE(4 * exception);
        if (vector(VECTOR_CATCHES.reset.exception) === BLANK) {
            // A real core locks up, where QEMU would abort.
            if (!this.stopping) {
                await once(this, 'stopping');
            }
            return { requested: true };
        }
        const catches = Object.values(VECTOR_CATCHES).filter(({ bit }) => this.demcr & bit)
            .map(entry => ({ ...entry, type: '1', address: vector(entry.exception) & ~1, length: 2 }));
        let pc = await this.registers.get('pc');
        const isAtPc = ({ address }: Point) => address === pc;
        for (;;) {
            await this.insert([...this.breakpoints, ...this.watchpoints, ...catches]);
            if (this.breakpoints.some(isAtPc)) {
                return {};
            } else if (this.stopping) {
                return { requested: true };
            }
            const reply = await this.machine.request(step || catches.some(isAtPc) ? 's' : 'c');
            const watched = /watch:(\w+)/.exec(reply)?.[1];
            if (watched) {
                // QEMU stops before the access, and a core after it.
                await this.insert([]);
                await this.machine.request('s');
                return { watched: fromHex(watched) };
            }
            pc = await this.registers.get('pc');
            const taken = exceptionNumber(await this.registers.get('xpsr')) || VECTOR_CATCHES.reset.exception;
            const status = await this.machine.readWord(CFSR);
            if (catches.filter(isAtPc).some(({ exception, causes }) => exception === taken && (!causes || status & causes))) {
                return { caught: true };
            } else if (step) {
                return {};
            }
        }
    }

    private async insert(points: Point[]) {
        const wanted = [...new Set(points.map(({ type, address, length }) => `${type},${hex(address)},${hex(length)}`))];
        const changes = [
            ...this.inserted.filter(point => !wanted.includes(point)).map(point => `z${point}`),
            ...wanted.filter(point => !this.inserted.includes(point)).map(point => `Z${point}`)
        ];
        this.inserted = wanted;
        await Promise.all(changes.map(change => this.machine.request(change)));
    }
}
