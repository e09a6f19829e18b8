type Release = () => unknown;

/** What one connection to a target has opened. It can be ended at any moment, also while more is being opened. */
export class Resources {
    private readonly releases: Release[] = [];
    private released?: Promise<void>;

    /** Throws once they have been released, which stops whatever was still starting. */
    add(release: Release): void {
        if (this.released) {
            void release();
        } else {
            this.releases.unshift(release);
        }
        this.throwIfReleased();
    }

    throwIfReleased(): void {
        if (this.released) {
            throw new Error('The debug session has ended.');
        }
    }

    /** The newest first. */
    release(): Promise<void> {
        return this.released ??= Promise.all(this.releases.map(release => release())).then(() => undefined);
    }
}
