import { codicon } from '@theia/core/lib/browser';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { KEYS, Key } from '../../common/shell/dialect';
import { HeldKeys, LONG_PRESS_MS } from './held-keys';

const FACES: Record<Key, { name: string; icon?: string; shortcut: string }> = {
    up: { name: nls.localize('boardside/pad/up', 'Up'), icon: 'chevron-up', shortcut: 'ArrowUp' },
    down: { name: nls.localize('boardside/pad/down', 'Down'), icon: 'chevron-down', shortcut: 'ArrowDown' },
    left: { name: nls.localize('boardside/pad/left', 'Left'), icon: 'chevron-left', shortcut: 'ArrowLeft' },
    right: { name: nls.localize('boardside/pad/right', 'Right'), icon: 'chevron-right', shortcut: 'ArrowRight' },
    ok: { name: nls.localize('boardside/pad/ok', 'OK'), shortcut: 'Enter' },
    back: { name: nls.localize('boardside/pad/back', 'Back'), icon: 'discard', shortcut: 'Backspace' }
};

interface KeyPadProps {
    readonly heldKeys: HeldKeys;
    readonly enabled: boolean;
    /** After a click, Enter must still mean OK and not the button that was clicked. */
    takeFocus(): void;
}

export function KeyPad({ heldKeys, enabled, takeFocus }: KeyPadProps): React.ReactElement {
    const button = (key: Key): React.ReactElement => {
        const { name, icon, shortcut } = FACES[key];
        const held = heldKeys.lengthOf(key);
        return <button key={key} type='button' aria-label={name} aria-keyshortcuts={shortcut} disabled={!enabled}
            data-key={key} data-held={held} style={{ gridArea: key }}
            onPointerDown={event => {
                if (event.button === 0 && enabled) {
                    event.currentTarget.setPointerCapture(event.pointerId);
                    heldKeys.down(key, event.timeStamp);
                }
            }}
            onMouseDown={event => {
                event.preventDefault();
                takeFocus();
            }}
            onPointerUp={event => heldKeys.up(key, event.timeStamp)}
            onLostPointerCapture={() => heldKeys.cancel(key)}
            onContextMenu={event => event.preventDefault()}
            // A screen reader clicks with neither a pointer nor a key.
            onClick={event => event.detail === 0 && !(event.nativeEvent as PointerEvent).pointerType && heldKeys.tap(key)}>
            {held === 'long' ? nls.localize('boardside/pad/long', 'long') : icon ? <span className={codicon(icon)} /> : name}
        </button>;
    };
    return <div className='boardside-controls'>
        <div className='boardside-pad' role='group' aria-label={nls.localize('boardside/pad', 'Device keys')}
            style={{ '--long-press-time': `${LONG_PRESS_MS}ms` } as React.CSSProperties}>
            {KEYS.map(button)}
        </div>
        <div className='boardside-hint'>
            {nls.localize('boardside/pad/hint', 'Arrows, Enter and Backspace work too. Hold a key for a long press.')}
        </div>
    </div>;
}
