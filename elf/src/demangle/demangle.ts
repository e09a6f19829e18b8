import { Parser } from './parser';

/** A C++ function's qualified name with its template arguments, but without its parameters. Nothing for any other symbol. */
export function demangle(symbol: string): string | undefined {
    if (!symbol.startsWith('_Z')) {
        return undefined;
    }
    try {
        return new Parser(symbol.slice(2)).functionName();
    } catch {
        return undefined;
    }
}
