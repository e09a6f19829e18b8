import { DebugSession, DebugState } from '@theia/debug/lib/browser/debug-session';
import { RegisterAccess } from '../../common/svd/register-access';
import { RegisterReadings } from '../../common/svd/register-readings';
import { Register } from '../../common/svd/svd-model';
import { messageOfFailure, request } from '../session/target-session';

/** Long enough to gather the rows of one drawing, and to let a quick step go by. */
const GATHER_MS = 20;

/** The registers of one session's core. */
export class TargetRegisters {
    readonly access = new RegisterAccess({
        read: async spans => {
            const { values, halts } = await request(this.session, 'boardside/readSpans', { spans });
            this.halts ||= halts;
            return values.map(value => value === null ? undefined : Uint8Array.from(atob(value), byte => byte.charCodeAt(0)));
        },
        write: async (address, bytes) => {
            await this.session.sendRequest('writeMemory', { memoryReference: String(address), data: btoa(String.fromCharCode(...bytes)) });
        }
    });
    readings = new RegisterReadings(this.access);
    /** Whether a read has had to halt the running target. */
    halts = false;
    /** Why the last read failed as a whole. */
    failure?: string;
    private readonly wanted = new Set<Register>();
    private gathering = false;
    private liveTimer?: number;
    /** The user asked for one round of reads, whether the target runs or not. */
    private asked = false;

    constructor(private readonly session: DebugSession, private readonly changed: () => void) {
        session.on('stopped', () => {
            this.readings.advance();
            changed();
        });
        session.on('invalidated', () => {
            this.readings.expire();
            changed();
        });
        session.onDidChange(changed);
        session.onDispose(() => window.clearTimeout(this.liveTimer));
    }

    get running(): boolean {
        return this.session.state !== DebugState.Stopped;
    }

    get live(): boolean {
        return this.liveTimer !== undefined;
    }

    /** The ids may mean other registers from now on. */
    forget(): void {
        this.readings = new RegisterReadings(this.access);
        this.wanted.clear();
    }

    toggleLive(intervalMs: () => number): void {
        const tick = (): void => {
            this.liveTimer = window.setTimeout(tick, intervalMs());
            if (this.running && !this.gathering) {
                this.readings.advance();
                this.changed();
            }
        };
        if (this.live) {
            window.clearTimeout(this.liveTimer);
            this.liveTimer = undefined;
        } else {
            tick();
        }
        this.changed();
    }

    refresh(): void {
        this.asked = true;
        // With nothing in sight to read, the request must not linger until something is opened.
        window.setTimeout(() => this.asked = false, 500);
        this.readings[this.running ? 'advance' : 'expire']();
        this.changed();
    }

    /** Even one that is write-only, or whose read has a side effect. */
    async read(register: Register): Promise<void> {
        await this.readings.read([register]).finally(this.changed);
    }

    /** Called for each register that is drawn, so that what is closed or out of sight is not read. */
    want(register: Register): void {
        if (this.mayRead && this.readings.isDue(register)) {
            this.wanted.add(register);
            if (!this.gathering) {
                this.gathering = true;
                window.setTimeout(() => this.readWanted(), GATHER_MS);
            }
        }
    }

    private get mayRead(): boolean {
        return !this.running || this.live || this.asked;
    }

    private async readWanted(): Promise<void> {
        const due = [...this.wanted].filter(register => this.readings.isDue(register));
        this.wanted.clear();
        if (this.mayRead && due.length > 0) {
            this.failure = await this.readings.read(due).then(() => undefined, messageOfFailure);
        }
        this.wanted.clear();
        this.gathering = false;
        this.changed();
    }
}
