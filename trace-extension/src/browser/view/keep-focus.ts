/** Theia focuses an editor that comes into sight, so keys that are meant for a trace view would be typed into the source. */
export async function keepingFocus(action: () => Promise<unknown>): Promise<void> {
    const focused = document.activeElement?.closest('.boardside-trace') ? document.activeElement as HTMLElement : undefined;
    const takeBack = (): void => queueMicrotask(() => focused?.focus());
    focused?.addEventListener('blur', takeBack);
    await action().finally(() => focused?.removeEventListener('blur', takeBack));
}
