import { Application } from '../application';
import { Command, Console } from '../shell/command';
import { Key } from '../ui/screen';

interface Action {
    readonly reportedAs: string;
    readonly inject: (application: Application, key: Key) => void;
}

const KEYS: ReadonlyMap<string, Key> = new Map([
    ['up', 'up'], ['down', 'down'], ['left', 'left'], ['right', 'right'], ['ok', 'ok'], ['enter', 'ok'], ['back', 'back']
]);

const CLICK: Action = { reportedAs: 'click', inject: (application, key) => application.click(key, 'short') };
const LONG_PRESS: Action = { reportedAs: 'long_press', inject: (application, key) => application.click(key, 'long') };
const ACTIONS: ReadonlyMap<string, Action> = new Map([
    ['short', CLICK],
    ['click', CLICK],
    ['long', LONG_PRESS],
    ['long_press', LONG_PRESS],
    ['press', { reportedAs: 'press', inject: (application, key) => application.press(key) }],
    ['release', { reportedAs: 'release', inject: (application, key) => application.release(key) }]
]);

export function keyCommand(application: Application): Command {
    const run = (console: Console, [key, action]: string[]): void => injectKey(application, console, key, action);
    return { name: 'key', help: 'Inject key', arity: [1, 2], run };
}

export function injectKey(application: Application, console: Console, keyName: string, actionName: string = 'short'): void {
    const key = lookUp(KEYS, 'key', keyName, console);
    const action = key && lookUp(ACTIONS, 'action', actionName, console);
    if (action) {
        action.inject(application, key);
        console.print(`Injected: key=${keyName} action=${action.reportedAs}`);
    }
}

function lookUp<T>(table: ReadonlyMap<string, T>, kind: string, name: string, console: Console): T | undefined {
    if (!table.has(name)) {
        console.error(`Invalid ${kind}: ${name}`);
        console.error(`Allowed: ${[...table.keys()].join(' ')}`);
    }
    return table.get(name);
}
