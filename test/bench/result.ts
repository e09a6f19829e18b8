export interface Result {
    readonly what: string;
    readonly ours: string;
    /** The peer or the physical limit, measured in the same run. */
    readonly beside: string;
    readonly outcome: string;
    readonly goal: string;
    readonly met: boolean;
}

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const lineTimeMs = (bytes: number, baudRate: number) => bytes * 10_000 / baudRate;

export function timeRatio(what: string, oursMs: number, peer: string, peerMs: number, most: number): Result {
    const ratio = oursMs / peerMs;
    return {
        what, ours: `${oursMs.toFixed(0)} ms`, beside: `${peer}: ${peerMs.toFixed(0)} ms`,
        outcome: `${ratio.toFixed(2)}×`, goal: `≤ ${most}×`, met: ratio <= most
    };
}
