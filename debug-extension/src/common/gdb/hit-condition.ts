/** The condition for GDB that stops at the right hits. `counter` counts only those at which `condition` holds. */
export function withHitCondition(condition: string | undefined, hitCondition: string | undefined, counter: string): string | undefined {
    if (!hitCondition?.trim()) {
        return condition?.trim() || undefined;
    }
    const [, operator = '==', count] = /^\s*(>=|<=|={1,3}|[<>%])?\s*(\d{1,9})\s*$/.exec(hitCondition) ?? [];
    if (count === undefined || (operator === '%' && Number(count) === 0)) {
        throw new Error(
            `"${hitCondition}" is no hit count. Write 5 for the fifth hit alone, >= 5 for all from then on, or % 5 for every fifth.`
        );
    }
    const test = `++${counter} ${operator.replace(/^=+$/, '==')} ${Number(count)}${operator === '%' ? ' == 0' : ''}`;
    return condition?.trim() ? `(${condition}) && ${test}` : test;
}
