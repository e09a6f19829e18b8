import { Key } from '../../common/shell/dialect';
import { HeldKeys } from './held-keys';

const SHORTCUTS = new Map<string, Key>([
    ['ArrowUp', 'up'], ['ArrowDown', 'down'], ['ArrowLeft', 'left'], ['ArrowRight', 'right'],
    ['Enter', 'ok'], [' ', 'ok'], ['Backspace', 'back'], ['Escape', 'back']
]);

/** Lets the keyboard work the pad while the focus is anywhere in the view. */
export function handlePadKey(event: KeyboardEvent, heldKeys: HeldKeys): void {
    const shortcut = SHORTCUTS.get(event.key);
    // Enter and Space belong to the button that has the focus.
    const button = shortcut === 'ok' ? (event.target as Element).closest('button') : undefined;
    const key = button ? button.dataset.key as Key | undefined : shortcut;
    if (!key) {
        return;
    }
    if (event.type === 'keyup') {
        event.preventDefault();
        heldKeys.up(key, event.timeStamp);
    } else if (!event.ctrlKey && !event.altKey && !event.metaKey) {
        event.preventDefault();
        if (!event.repeat) {
            heldKeys.down(key, event.timeStamp);
        }
    }
}
