interface Syntax {
    flags: string;
    /** Those that take a value. */
    valued: string;
    /** Those that may take one. */
    optional?: string;
    ignoresCase?: boolean;
    complaint(argument: string): string;
}

/** Returns the function that gives all the values of options, by any of their names. A flag's value is empty. */
export function parseOptions(args: string[], { flags, valued, optional = '', ignoresCase, complaint }: Syntax) {
    const found: [string, string][] = [];
    for (const rest = [...args]; rest.length > 0;) {
        const argument = rest.shift()!;
        const [, spelling, joined] = /^(--[^=]+)=(.*)/.exec(argument) ?? ['', argument];
        const name = ignoresCase ? spelling.toLowerCase() : spelling;
        const isIn = (list: string) => name !== '' && list.split(' ').includes(name);
        if (isIn(valued) && (joined !== undefined || rest.length > 0)) {
            found.push([name, joined ?? rest.shift()]);
        } else if (isIn(flags) || isIn(optional)) {
            found.push([name, isIn(optional) && /^\d/.test(rest[0]) ? rest.shift()! : '']);
        } else {
            throw new Error(complaint(argument));
        }
    }
    return (...names: string[]) => found.filter(([name]) => names.includes(name)).map(([, value]) => value);
}
