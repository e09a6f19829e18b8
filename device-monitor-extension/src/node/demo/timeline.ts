interface Event {
    readonly time: number;
    readonly action: () => void;
}

/** Simulated time in milliseconds. It moves only in {@link runUntil}, and each action sees exactly the time it asked for. */
export class Timeline {
    now: number = 0;
    private startedAt: number = 0;
    private events: Event[] = [];

    get uptime(): number {
        return this.now - this.startedAt;
    }

    get nextEvent(): number {
        return this.events[0]?.time ?? Infinity;
    }

    /** @returns a function that cancels the action. */
    after(delay: number, action: () => void): () => void {
        const event = { time: this.now + Math.max(0, delay), action };
        this.events.splice(this.events.findLastIndex(other => other.time <= event.time) + 1, 0, event);
        return () => {
            this.events = this.events.filter(other => other !== event);
        };
    }

    /** @returns a function that stops the repetition. */
    every(period: number, action: () => void): () => void {
        const repeat = (): void => {
            cancel = this.after(period, repeat);
            action();
        };
        let cancel = this.after(period, repeat);
        return () => cancel();
    }

    runUntil(time: number): void {
        while (this.nextEvent <= time) {
            const [event] = this.events.splice(0, 1);
            this.now = event.time;
            event.action();
        }
        this.now = Math.max(this.now, time);
    }

    /** Forgets every pending action and counts the uptime from now. */
    restart(): void {
        this.events = [];
        this.startedAt = this.now;
    }
}
