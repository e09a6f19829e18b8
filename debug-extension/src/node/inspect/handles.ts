/** Numbers that stand for frames and values until the target moves. None is used twice, so a late request cannot get another's answer. */
export class Handles<T> {
    private static last = 0;
    private readonly values = new Map<number, T>();

    add(value: T): number {
        this.values.set(++Handles.last, value);
        return Handles.last;
    }

    get(handle: number): T {
        const value = this.values.get(handle);
        if (value === undefined) {
            throw new Error('The target has moved on since then.');
        }
        return value;
    }

    clear(): void {
        this.values.clear();
    }
}
