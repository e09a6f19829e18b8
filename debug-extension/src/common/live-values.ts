/** How a value goes into a table or a graph. */
export type ValueKind = 'integer' | 'float' | 'text';

/** A string also stands for a number that JSON cannot carry: an integer beyond 2^53, NaN or an infinity. */
export type PlainValue = number | string;

export interface LiveValue {
    /** As a user reads it. For an expression that fails, the reason. */
    readonly text: string;
    readonly failed?: boolean;
    readonly type?: string;
    /** Only a leaf has these. Characters, enums, booleans and pointers are numbers here. */
    readonly kind?: ValueKind;
    readonly plain?: PlainValue;
    readonly expandable?: boolean;
    readonly address?: number;
    readonly size?: number;
}

export interface LiveChild {
    readonly name: string;
    readonly expression: string;
}

export interface Samples {
    /** In milliseconds since 1970. */
    readonly times: number[];
    /** For each time, a value for each expression, or null where it could not be read. */
    readonly rows: (PlainValue | null)[][];
    /** Samples that were not fetched in time, and are gone. */
    readonly dropped: number;
}

export const MAX_RATE = 5000;
export const MAX_EXPRESSIONS = 512;
/** For a connection on which each read halts the target. */
export const HALTING_RATE = 10;
export const HALTS_NOTICE = `On this connection each read halts the target for a moment, at most ${HALTING_RATE} times a second.`;

export interface LiveRequests {
    'boardside/live/read': { readonly expressions: readonly string[] };
    'boardside/live/children': { readonly expression: string };
    'boardside/live/write': { readonly expression: string; readonly value: string };
    /** Starts to sample these leaves, this many times a second. */
    'boardside/live/start': { readonly expressions: readonly string[]; readonly rate: number };
    /** The samples since the last such request. */
    'boardside/live/take': { readonly id: number; readonly stop?: boolean };
}

export interface LiveResponses {
    'boardside/live/read': { readonly values: readonly LiveValue[]; readonly halts: boolean };
    'boardside/live/children': { readonly children: readonly LiveChild[] };
    'boardside/live/start': { readonly id: number; readonly kinds: readonly ValueKind[]; readonly rate: number; readonly halts: boolean };
    'boardside/live/take': Samples;
}
