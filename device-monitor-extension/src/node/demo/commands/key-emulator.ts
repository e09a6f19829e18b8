import { Application } from '../application';
import { Command, Console } from '../shell/command';
import { Key } from '../ui/screen';
import { injectKey } from './key-command';

const KEYS: Record<string, Key | undefined> = { w: 'up', a: 'left', s: 'down', d: 'right', e: 'ok', q: 'back' };
const QUIT = 'r';

/** While the emulator runs there is no prompt, and every byte is a key press. Ctrl+C does not end it. */
export function keyEmulatorCommand(application: Application): Command {
    const run = (console: Console): void => {
        console.print('ZUI key emulator started');
        console.print('W A S D move, E is OK, Q is Back, R quits');
        console.bypass(byte => {
            const character = String.fromCharCode(byte).toLowerCase();
            const key = KEYS[character];
            if (key) {
                injectKey(application, console, key);
            } else if (character === QUIT) {
                console.print('ZUI key emulator stopped');
                return false;
            }
            return true;
        });
    };
    return { name: 'emul', help: 'Press keys by typing', run };
}
