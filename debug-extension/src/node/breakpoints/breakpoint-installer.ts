import { basename } from 'node:path';
import { withHitCondition } from '../../common/gdb/hit-condition';
import { quote } from '../../common/gdb/mi-record';
import { toAddress } from '../../common/gdb/remote-packets';
import { Gdb, GdbError, unlessRefused } from '../gdb/gdb';
import { Faults } from '../inspect/faults';
import { SourceMap } from '../inspect/source-map';
import { Target } from '../target/target';
import { GdbBreakpoint, Location, Outcome, WantedBreakpoint } from './breakpoint';
import { Logpoints } from './logpoints';

const WATCH_OPTIONS = { write: '', read: '-r', readWrite: '-a' };
const NO_COMPARATOR = /(Cannot|Could not) insert|too many hardware/i;

class Unverified extends Error { }

/** Puts breakpoints into GDB, while the target is halted. */
export class BreakpointInstaller {
    private readonly gdb: Gdb;
    private readonly logpoints: Logpoints;
    private counters = 0;

    constructor(target: Target, private readonly sources: SourceMap, private readonly faults: Faults) {
        this.gdb = target.gdb;
        this.logpoints = new Logpoints(target);
    }

    /** What GDB or the core refuses is an outcome too. */
    async install(wanted: WantedBreakpoint, temporary = false): Promise<Outcome> {
        const newest = this.gdb.numberOf('$bpnum');
        try {
            return await this.create(wanted, temporary);
        } catch (error) {
            if (!(error instanceof GdbError || error instanceof Unverified)) {
                throw error;
            }
            // GDB keeps a breakpoint that it could not insert, and would refuse every Continue for it.
            if (await this.gdb.numberOf('$bpnum') !== await newest) {
                await this.gdb.console('delete $bpnum').catch(unlessRefused);
            }
            const lacksComparator = NO_COMPARATOR.test(error.message);
            const message = lacksComparator ? explainLack(wanted.location) : explainRefusal(error.message, wanted.location);
            return { verified: false, reason: 'failed', lacksComparator, message };
        } finally {
            await newest;
        }
    }

    async remove(gdbNumber: string): Promise<void> {
        await this.gdb.command(`-break-delete ${gdbNumber}`).catch(unlessRefused);
    }

    outcomeOf(breakpoint: GdbBreakpoint): Outcome {
        const place = breakpoint.locations?.[0] ?? breakpoint;
        const source = this.sources.sourceOf(place);
        const instructionReference = place.addr?.startsWith('0x') ? place.addr : undefined;
        return { verified: true, gdbNumber: breakpoint.number, instructionReference, ...source && { source, line: Number(place.line) } };
    }

    private async create({ location, condition, hitCondition, logMessage }: WantedBreakpoint, temporary: boolean): Promise<Outcome> {
        const counter = `$boardside_hits_${++this.counters}`;
        const test = asUnverified(() => withHitCondition(condition, hitCondition, counter));
        if (hitCondition) {
            await this.gdb.evaluate(`${counter} = 0`);
        }
        const breakpoint =
            'watch' in location
                ? await this.watch(location.watch, WATCH_OPTIONS[location.access])
                : await this.insert(location, where =>
                      logMessage ? `-dprintf-insert ${where} "\\n"` : `-break-insert ${temporary ? '-t' : ''} ${where}`
                  );
        if (test) {
            await this.gdb.console(`condition ${breakpoint.number} ${test}`);
        }
        if (logMessage) {
            await this.logpoints.define(breakpoint.number, logMessage);
        }
        return this.outcomeOf(breakpoint);
    }

    private async watch(expression: string, option: string): Promise<GdbBreakpoint> {
        const [created] = Object.values(
            await this.gdb.command<Record<string, GdbBreakpoint>>(`-break-watch ${option} ${quote(expression)}`)
        );
        // GDB would otherwise single-step the whole firmware.
        if ((await this.gdb.console(`info breakpoints ${created.number}`)).match(/^\d+ +watchpoint/m)) {
            throw new Unverified('The core cannot watch this. Choose a smaller variable, or one that is in memory.');
        }
        return created;
    }

    private async insert(location: Exclude<Location, { watch: string }>, commandFor: (where: string) => string): Promise<GdbBreakpoint> {
        const at = async (where: string): Promise<GdbBreakpoint> =>
            (await this.gdb.command<{ bkpt: GdbBreakpoint }>(commandFor(where))).bkpt;
        if ('function' in location) {
            return at(quote(location.function.trim().replace(/^-+/, '')));
        }
        if ('path' in location) {
            const inFile = (file: string): Promise<GdbBreakpoint> => at(`--source ${quote(file)} --line ${Math.trunc(location.line)}`);
            return inFile(location.path).catch(async error => {
                const built = /No source file/.test(error.message) ? await this.sources.builtNameOf(location.path) : undefined;
                return built ? inFile(built) : Promise.reject(error);
            });
        }
        const address = 'address' in location ? location.address : await this.faults.handlerAddress();
        if (address === undefined || !Number.isInteger(address)) {
            throw new Unverified(
                'address' in location ? 'This is no address.' : 'The firmware has no HardFault handler that can be found.'
            );
        }
        return at(`*${toAddress(address)}`);
    }
}

function asUnverified<T>(action: () => T): T {
    try {
        return action();
    } catch (error) {
        throw new Unverified((error as Error).message);
    }
}

function explainLack(location: Location): string {
    return 'watch' in location
        ? 'The core has no comparator left for this data breakpoint, or cannot watch so many bytes. Remove another, or watch less.'
        : 'The core has no comparator left for this breakpoint. Remove another, or untick Faults, which takes one.';
}

function explainRefusal(message: string, location: Location): string {
    if ('path' in location && /^No source file/.test(message)) {
        return `${basename(location.path)} is not part of this firmware. If it was built elsewhere, set "sourceFileMap".`;
    }
    return 'path' in location && /^No line/.test(message) ? 'No code was built for this line or any after it.' : message;
}
