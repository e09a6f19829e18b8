/** A TextMate rule. Oniguruma reads these simple expressions as JavaScript does. */
export const token = (name: string, pattern: RegExp): object => ({ name, match: pattern.source });

export const region = (name: string, begin: RegExp, end: RegExp, patterns: object[] = []): object =>
    ({ name, begin: begin.source, end: end.source, patterns });

/** One name for each group of `pattern`. */
export const groups = (pattern: RegExp, ...names: string[]): object =>
    ({ match: pattern.source, captures: Object.fromEntries(names.map((name, index) => [index + 1, { name }])) });

export const STRING = region('string.quoted.double', /"/, /"|$/, [token('constant.character.escape', /\\./)]);

export const NUMBER = token('constant.numeric', /\b(0[xX][0-9a-fA-F]+|\d+)[uUlL]*\b/);
