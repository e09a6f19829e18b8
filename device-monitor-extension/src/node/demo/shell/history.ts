const CAPACITY = 16;

/** Recent commands, newest first. As on a real shell, a host's polls enter it too. */
export class History {
    private readonly entries: string[] = [];
    /** -1 while the user is on the line being typed. */
    private position: number = -1;
    private draft: string = '';

    add(command: string): void {
        if (command !== '' && command !== this.entries[0]) {
            this.entries.unshift(command);
            this.entries.splice(CAPACITY);
        }
    }

    rewind(): void {
        this.position = -1;
    }

    older(current: string): string | undefined {
        if (this.position < 0) {
            this.draft = current;
        }
        this.position = Math.min(this.position + 1, this.entries.length - 1);
        return this.entries[this.position];
    }

    newer(): string | undefined {
        return this.position < 0 ? undefined : this.entries[--this.position] ?? this.draft;
    }
}
