/** As it appears in a `crash` event. */
export interface CrashFrame {
    readonly address: string;
    readonly function?: string;
    readonly file?: string;
    readonly line?: number;
}

export function isInCode(frame: CrashFrame): boolean {
    return frame.function !== undefined || frame.file !== undefined;
}

export function describeFrame({ address, function: name, file, line }: CrashFrame): string {
    return address + (name ? ` in ${name}` : '') + (file ? ` at ${file}:${line}` : '');
}

/** One numbered line for each frame. */
export function describeCrash(frames: readonly CrashFrame[]): string[] {
    return frames.map((frame, index) => `    #${index} ${describeFrame(frame)}`);
}
