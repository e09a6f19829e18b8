const MAX_WARNINGS = 100;
const MAX_QUOTED = 60;

/** A few lines with `dim` or `derivedFrom` can ask for any number of these. */
const LIMITS = { 'registers and clusters': 250_000, 'fields and names': 10_000_000 };

export const quoted = (text: string): string => JSON.stringify(text.length > MAX_QUOTED ? `${text.slice(0, MAX_QUOTED)}…` : text);

/** What is wrong with one file. */
export class Problems {
    private readonly noted = new Set<string>();
    private readonly left = { ...LIMITS };

    constructor(private readonly file: string) { }

    get warnings(): string[] {
        const more = this.noted.size - MAX_WARNINGS;
        return [...[...this.noted].slice(0, MAX_WARNINGS), ...more > 0 ? [`${this.file}: there are ${more} more warnings.`] : []];
    }

    warn(line: number, text: string): undefined {
        this.noted.add(this.placed(line, text));
        return undefined;
    }

    fail(line: number, text: string): never {
        throw new Error(this.placed(line, text));
    }

    spend(line: number, what: keyof typeof LIMITS, count: number): void {
        this.foresee(line, what, LIMITS[what] - (this.left[what] -= count));
    }

    foresee(line: number, what: keyof typeof LIMITS, total: number): void {
        if (total > LIMITS[what]) {
            this.fail(line, `The file expands to over ${LIMITS[what].toLocaleString('en')} ${what}. Check the <dim> here and above.`);
        }
    }

    private placed(line: number, text: string): string {
        return `${this.file}, line ${line}: ${text}`;
    }
}
