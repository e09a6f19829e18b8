import { DebugProtocol } from '@vscode/debugprotocol';
import { GdbBreakpoint, ListedBreakpoint, Outcome, WantedBreakpoint } from './breakpoint';
import { BreakpointInstaller } from './breakpoint-installer';

const NOT_CONNECTED: Outcome = { verified: false, reason: 'pending', message: 'The debugger is not connected yet.' };
const WAITING: Outcome = { verified: false, reason: 'pending', message: 'It is set once the breakpoint that it waits for has been hit.' };

interface Entry {
    readonly id: number;
    readonly group: string;
    wanted: WantedBreakpoint;
    outcome: Outcome;
    /** An editor cannot be told of a condition, and so sends an agent's breakpoint back without it. */
    readonly agent?: { readonly condition?: string };
}

export type BreakpointNews = (reason: 'new' | 'changed' | 'removed', breakpoint: DebugProtocol.Breakpoint) => void;

const keyOf = ({ location, condition, hitCondition, logMessage, triggeredBy }: WantedBreakpoint): string =>
    JSON.stringify([location, condition || '', hitCondition || '', logMessage || '', triggeredBy]);

function describe({ id, outcome, agent, wanted: { location, column } }: Entry): DebugProtocol.Breakpoint {
    const { verified, reason, source, line, instructionReference } = outcome;
    const message = outcome.message ?? (agent && `Set by an agent${agent.condition ? `, to stop if ${agent.condition}` : ''}.`);
    // GDB knows no columns, and an editor takes a missing one for a breakpoint that has moved.
    const stayed = 'line' in location && location.line === line;
    return { id, verified, reason, message, source, line, column: stayed ? column : undefined, instructionReference };
}

function toListed({ id, wanted, agent, outcome: { verified, message, source, line } }: Entry): ListedBreakpoint {
    const location = 'path' in wanted.location && source?.path && line ? { path: source.path, line } : wanted.location;
    return { id, owner: agent ? 'agent' : 'user', ...location, condition: (agent ?? wanted).condition, verified, message };
}

/** The user's breakpoints, which outlive a restart. An editor sets them a group at a time: a file's, or all of one kind. */
export class Breakpoints {
    private entries: Entry[] = [];
    private readonly firedTriggers = new Set<string>();
    private installer?: BreakpointInstaller;
    private lastId = 0;

    constructor(private readonly tell: BreakpointNews) { }

    /** Whether `set` would have to halt the target. */
    differs(group: string, wanted: readonly WantedBreakpoint[]): boolean {
        return this.entries.filter(entry => entry.group === group).map(entry => keyOf(entry.wanted)).join() !== wanted.map(keyOf).join();
    }

    /** One that is unchanged stays, with its hit count. */
    async set(group: string, wanted: readonly WantedBreakpoint[]): Promise<DebugProtocol.Breakpoint[]> {
        const old = this.entries.filter(entry => entry.group === group);
        const now = wanted.map((breakpoint): Entry => {
            const index = old.findIndex(entry => keyOf(entry.wanted) === keyOf(breakpoint));
            return Object.assign(index < 0 ? { id: ++this.lastId, group, outcome: NOT_CONNECTED } : old.splice(index, 1)[0], {
                wanted: breakpoint
            });
        });
        this.entries = [...this.entries.filter(entry => entry.group !== group), ...now];
        await this.uninstall(old);
        for (const entry of now.filter(({ outcome }) => outcome === NOT_CONNECTED)) {
            await this.install(entry);
        }
        if (old.length > 0) {
            await this.reinstall(entry => entry.outcome.lacksComparator);
        }
        return now.map(describe);
    }

    /** For a new connection, whose firmware may be a new build. */
    async installAll(installer: BreakpointInstaller): Promise<void> {
        this.installer = installer;
        this.firedTriggers.clear();
        // An address of the old build or of the old stack means nothing now.
        this.drop(({ wanted: { location } }) => 'watch' in location && /^\*\(.*\)0x\w+$/.test(location.watch));
        await this.reinstall(() => true);
    }

    /** Resolves to the breakpoint that has stopped the target, once those that waited for it are set. */
    async noteHit(gdbNumber?: string): Promise<{ id: number; wanted: WantedBreakpoint } | undefined> {
        const hit = this.entries.find(entry => gdbNumber && entry.outcome.gdbNumber === gdbNumber);
        const trigger = hit?.wanted.triggerName;
        if (trigger && !this.firedTriggers.has(trigger)) {
            this.firedTriggers.add(trigger);
            await this.reinstall(entry => entry.wanted.triggeredBy === trigger);
        }
        return hit;
    }

    /** The user has set it in the console. */
    adopt(breakpoint: GdbBreakpoint): void {
        const outcome = this.installer?.outcomeOf(breakpoint);
        const { source: { path } = {}, line } = outcome ?? {};
        if (outcome && path && line && breakpoint.disp === 'keep' && /breakpoint$/.test(breakpoint.type ?? '')) {
            const entry = { id: ++this.lastId, group: path, wanted: { location: { path, line } }, outcome };
            this.entries.push(entry);
            this.tell('new', describe(entry));
        }
    }

    list(): ListedBreakpoint[] {
        return this.entries.map(toListed);
    }

    /** It joins the editor's breakpoints of the line that it lands on. */
    async addForAgent(wanted: WantedBreakpoint): Promise<ListedBreakpoint> {
        const outcome = await this.installer?.install(wanted) ?? NOT_CONNECTED;
        const { source: { path } = {}, line } = outcome;
        const rival = this.list().find(other => 'path' in other && other.path === path && other.line === line);
        if (!path || !line || rival) {
            await (outcome.gdbNumber && this.installer?.remove(outcome.gdbNumber));
            throw new Error(rival ? `${path}:${line} has the ${rival.owner}'s breakpoint ${rival.id} already.`
                : outcome.message ?? 'That place has no source line. Choose one that was built with debug information.');
        }
        const agent = { condition: wanted.condition };
        const entry = { id: ++this.lastId, group: path, wanted: { location: { path, line } }, outcome, agent };
        this.entries.push(entry);
        this.tell('new', describe(entry));
        return toListed(entry);
    }

    async removeForAgent(id: number): Promise<void> {
        const doomed = this.entries.find(entry => entry.id === id);
        if (!doomed?.agent) {
            throw new Error(doomed ? `Breakpoint ${id} is the user's. Ask the user to remove it.` : `There is no breakpoint ${id}.`);
        }
        this.drop(entry => entry === doomed);
        await this.uninstall([doomed]);
        await this.reinstall(entry => entry.outcome.lacksComparator);
    }

    /** The user has deleted it in the console. */
    forget(gdbNumber: string): void {
        this.drop(entry => entry.outcome.gdbNumber === gdbNumber);
    }

    private drop(isGone: (entry: Entry) => boolean): void {
        this.entries.filter(isGone).forEach(entry => this.tell('removed', describe(entry)));
        this.entries = this.entries.filter(entry => !isGone(entry));
    }

    private async reinstall(isDue: (entry: Entry) => unknown): Promise<void> {
        for (const entry of this.entries.filter(isDue)) {
            await this.install(entry);
            this.tell('changed', describe(entry));
        }
    }

    private async install(entry: Entry): Promise<void> {
        const { triggeredBy } = entry.wanted;
        entry.outcome =
            triggeredBy && !this.firedTriggers.has(triggeredBy)
                ? WAITING
                : ((await this.installer?.install({ ...entry.wanted, ...entry.agent })) ?? NOT_CONNECTED);
    }

    private async uninstall(entries: readonly Entry[]): Promise<void> {
        await Promise.all(entries.map(({ outcome: { gdbNumber } }) => gdbNumber && this.installer?.remove(gdbNumber)));
    }
}
