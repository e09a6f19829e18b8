import { Key, KeyPress, PressLength } from '../../common/shell/dialect';

export const LONG_PRESS_MS = 550;

interface Hold {
    readonly since: number;
    readonly timer: ReturnType<typeof setTimeout>;
    length: PressLength;
}

/** The keys that are down. As on a real device, a long press counts as soon as it is long, and a short one on release. */
export class HeldKeys {
    private readonly holds = new Map<Key, Hold>();

    constructor(private readonly onPress: (press: KeyPress) => void, private readonly onChange: () => void) { }

    lengthOf(key: Key): PressLength | undefined {
        return this.holds.get(key)?.length;
    }

    /** Times are those of the events, which a busy page handles late. */
    down(key: Key, time: number): void {
        if (!this.holds.has(key)) {
            const hold: Hold = {
                since: time,
                length: 'short',
                timer: setTimeout(() => {
                    hold.length = 'long';
                    this.onPress({ key, length: 'long' });
                    this.onChange();
                }, LONG_PRESS_MS)
            };
            this.holds.set(key, hold);
            this.onChange();
        }
    }

    up(key: Key, time: number): void {
        const hold = this.holds.get(key);
        if (hold?.length === 'short') {
            this.onPress({ key, length: time - hold.since >= LONG_PRESS_MS ? 'long' : 'short' });
        }
        this.cancel(key);
    }

    tap(key: Key): void {
        this.onPress({ key, length: 'short' });
    }

    cancel(key: Key): void {
        clearTimeout(this.holds.get(key)?.timer);
        if (this.holds.delete(key)) {
            this.onChange();
        }
    }

    cancelAll(): void {
        [...this.holds.keys()].forEach(key => this.cancel(key));
    }
}
