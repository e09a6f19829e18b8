const MAX_ENTRIES = 200;

/** The user's own commands. The device's history is of no use, because every poll enters it. */
export class CommandHistory {
    /** How many entries back the user has gone. */
    private depth = 0;
    private draft = '';

    constructor(public entries: readonly string[] = [], private readonly onDidAdd?: () => void) { }

    add(command: string): void {
        this.rewind();
        if (command.trim() !== '' && command !== this.entries.at(-1)) {
            this.entries = [...this.entries.slice(1 - MAX_ENTRIES), command];
            this.onDidAdd?.();
        }
    }

    rewind(): void {
        this.depth = 0;
    }

    /** Goes back (1) or forward (-1) from the line that is shown. Past the newest entry, the unsent line returns. */
    step(direction: 1 | -1, shown: string): string {
        const depth = this.depth + direction;
        if (depth < 0 || depth > this.entries.length) {
            return shown;
        }
        this.draft = this.depth === 0 ? shown : this.draft;
        this.depth = depth;
        return depth === 0 ? this.draft : this.entries[this.entries.length - depth];
    }
}
