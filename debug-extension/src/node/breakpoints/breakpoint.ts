import { DebugProtocol } from '@vscode/debugprotocol';
import { TriggerAttributes } from '../../common/debug-messages';

export type Location =
    | { readonly path: string; readonly line: number }
    | { readonly function: string }
    | { readonly address: number }
    | { readonly watch: string; readonly access: DebugProtocol.DataBreakpointAccessType }
    | { readonly faults: true };

export interface WantedBreakpoint extends TriggerAttributes {
    readonly location: Location;
    readonly column?: number;
    readonly condition?: string;
    readonly hitCondition?: string;
    readonly logMessage?: string;
}

/** What became of a breakpoint in GDB. */
export interface Outcome extends Omit<DebugProtocol.Breakpoint, 'id'> {
    readonly gdbNumber?: string;
    /** It may work once another breakpoint is gone. */
    readonly lacksComparator?: boolean;
}

/** For an agent, which has no list of its own. */
export type ListedBreakpoint = Location & Pick<Outcome, 'verified' | 'message'> & {
    readonly id: number;
    readonly owner: 'user' | 'agent';
    readonly condition?: string;
};

export interface GdbBreakpoint {
    readonly number: string;
    readonly disp?: string;
    readonly type?: string;
    readonly addr?: string;
    readonly file?: string;
    readonly fullname?: string;
    readonly line?: string;
    readonly locations?: GdbBreakpoint[];
}
