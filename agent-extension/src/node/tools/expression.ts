import { z } from 'zod';
import { refuseUnsafe } from '@boardside/debug-extension/lib/node/live/live-gdb';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';

/** A character, or the file of a static. Any other quote could hide something from the checks. */
const HARMLESS_QUOTES = /'[^'"\\$]'|'[\w ./+-]+'(?=::)/g;

export const EXPRESSION = z.string().trim().superRefine((text, context) => {
    try {
        refuseUnsafe(text);
    } catch (error) {
        context.addIssue(messageOf(error));
        return;
    }
    if (/['"\\$#;`]/.test(text.replace(HARMLESS_QUOTES, 'x'))) {
        context.addIssue('Give a plain C expression. Quotes are only for a character, as in \'a\', or a file, as in \'main.c\'::count.');
    }
});

/** The GDB that tests a condition may call functions, and `(f)(1)` or `f<int>(1)` cannot be told from arithmetic by its looks. */
export const CONDITION = EXPRESSION.refine(text => !/[)']\s*\(|<.*>\s*\(|\boperator\b/.test(text),
    'This could be a call, which a condition may not make. Write it without the bracket after ) or >.');
