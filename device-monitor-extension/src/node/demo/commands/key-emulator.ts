import { Application } from '../application';
import { Command, Console } from '../shell/command';
import { Key } from '../ui/screen';
import { injectKey } from './key-command';

const KEYS: Record<string, Key | undefined> = {
    w: 'up', a: 'left', s: 'down', d: 'right', e: 'ok', '\r': 'ok', '\b': 'back', '\x7f': 'back'
};
const QUIT = ['q', 'r', '\x03'];

/** While the emulator runs there is no prompt, and every byte is a key press. ZUI firmware calls it `emul`. */
export function keyEmulatorCommands(application: Application): Command[] {
    const run = (console: Console): void => {
        console.print('ZUI key emulator started');
        console.print('W A S D move, Enter is OK, Backspace is Back, Q quits');
        console.bypass(byte => {
            const character = String.fromCharCode(byte).toLowerCase();
            const key = KEYS[character];
            if (key) {
                injectKey(application, console, key);
            } else if (QUIT.includes(character)) {
                console.print('ZUI key emulator stopped');
                return false;
            }
            return true;
        });
    };
    return ['emul', 'emulator'].map(name => ({ name, help: 'Press keys by typing', run }));
}
