import { z } from 'zod';
import { refuseUnsafe } from '@boardside/debug-extension/lib/node/live/plain-expression';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';

export const EXPRESSION = z.string().trim().superRefine((text, context) => {
    try {
        refuseUnsafe(text);
    } catch (error) {
        context.addIssue(messageOf(error));
    }
});

/** The GDB that tests a condition may call functions, and `(f)(1)` or `f<int>(1)` cannot be told from arithmetic by its looks. */
export const CONDITION = EXPRESSION.refine(text => !/[)']\s*\(|<.*>\s*\(|\boperator\b/.test(text),
    'This could be a call, which a condition may not make. Write it without the bracket after ) or >.');
