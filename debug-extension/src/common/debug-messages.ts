import { CpuTime } from './cpu-time';
import { GdbSettings, Launch } from './launch/launch';
import { LiveRequests, LiveResponses } from './live-values';
import { TraceSetup } from './trace/trace-setup';

/** What the IDE and the adapter say to each other beyond the Debug Adapter Protocol. */

/** The IDE adds this to a configuration, as `__ide`. Other editors get a channel's text as output, and none of the events below. */
export interface IdeOptions extends GdbSettings {
    /** The workspace folder, where a relative `cwd` starts. */
    readonly folder?: string;
    readonly hex?: boolean;
    /** Program and verify even an emulator, and end. */
    readonly flash?: boolean;
}

/** A source breakpoint may have these too. */
export interface TriggerAttributes {
    /** The name by which other breakpoints wait for this one. */
    readonly triggerName?: string;
    /** It is set only once the breakpoint of this name has stopped the target. */
    readonly triggeredBy?: string;
}

export interface PlacedVariable {
    readonly name: string;
    readonly type?: string;
    readonly address: number;
    readonly size: number;
}

export interface CustomRequests extends LiveRequests {
    'boardside/reset': object;
    'boardside/setHex': { readonly hex: boolean };
    /** Reads exactly these, each by itself, whether the target runs or not. */
    'boardside/readSpans': { readonly spans: readonly { readonly address: number; readonly length: number }[] };
    'boardside/cpuTime': { readonly reset?: boolean };
    /** The variables that lie in a range of memory. */
    'boardside/variablesIn': { readonly address: number; readonly length: number; readonly frameId?: number };
    'boardside/channelInput': { readonly title: string; readonly base64: string };
}

/** The bodies of the responses that have one. */
export interface CustomResponses extends LiveResponses {
    'boardside/cpuTime': CpuTime;
    'boardside/variablesIn': { readonly variables: readonly PlacedVariable[] };
    'boardside/readSpans': {
        /** In base64, or null for a span that cannot be read. */
        readonly values: readonly (string | null)[];
        /** The target runs, and had to be halted for this. */
        readonly halts: boolean;
    };
}

export type ResponseTo<Name> = Name extends keyof CustomResponses ? CustomResponses[Name] : void;

export interface CustomEvents {
    /** Comes after each stop. */
    'boardside/cpuTime': CpuTime;
    /** Each is for a session that goes with this one. */
    'boardside/cores': { readonly configurations: readonly object[] };
    /** Comes before the first stop. `svdFile` is a path on the backend. */
    'boardside/connected': Pick<Launch, 'svdFile' | 'screen' | 'liveWatch'>;
    /** The target is set up for trace, and has not run since. It comes again after a restart, and on hardware after a reset. */
    'boardside/trace': TraceSetup;
    /** A stream of bytes to and from the target. It is served at `device`, and comes as events while nobody is connected there. */
    'boardside/channel': { readonly title: string; readonly device: string; readonly monitored: boolean };
    'boardside/channelData': { readonly title: string; readonly base64: string };
    /** The configuration asks for the Device Monitor on this device. */
    'boardside/monitor': { readonly device: string };
    'boardside/notice': { readonly severity: Severity; readonly text: string };
}

export type Severity = 'info' | 'warning' | 'error';
