import { GdbError } from '../gdb/gdb';
import { mayHaveEffect } from '../inspect/values';

const MAX_LENGTH = 1000;
/** A character, or the file of a static. Any other quote could hide something from the checks. */
const HARMLESS_QUOTES = /'[^'"\\$]'|'[^'"\\$]+'(?=::)/g;

/** Expressions come from agents too, and some of GDB's `$` functions run commands. */
export function refuseUnsafe(expression: string): void {
    if (!expression.trim() || expression.length > MAX_LENGTH || /\p{Cc}/u.test(expression)) {
        throw new GdbError(`An expression is one line of 1 to ${MAX_LENGTH} characters.`);
    }
    if (mayHaveEffect(expression) || /['"\\$#;`]/.test(expression.replace(HARMLESS_QUOTES, 'x'))) {
        throw new GdbError('Only variables and arithmetic can be read here: no call, assignment, string, register or $ variable.');
    }
}
