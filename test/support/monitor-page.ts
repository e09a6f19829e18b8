import assert from 'node:assert/strict';
import { Page } from 'playwright-core';
import { pixelsOf } from './pixels';
import { eventually } from './until';

/** Page code for one of Theia's services, by the name of its symbol or class. */
export const theiaService = (name: string) =>
    `theia.container.get([...theia.container._bindingDictionary._map.keys()].find(key => (key.description ?? key.name) === '${name}'))`;

/** The Device Monitor as a user sees it. */
export class MonitorPage {
    readonly view;
    readonly canvas;
    readonly alert;

    /** What follows the ids of every board's view and terminal but the first's. */
    private readonly suffix;

    constructor(readonly page: Page, board = 1) {
        this.suffix = board === 1 ? '' : `-${board}`;
        this.view = page.locator(`#boardside-device-monitor${this.suffix}`);
        this.canvas = this.view.locator('canvas[aria-label="Device screen"]');
        this.alert = this.view.getByRole('alert');
    }

    button(name: string) {
        return this.view.getByRole('button', { name, exact: true });
    }

    toolbar(command: string) {
        return this.page.locator(`[id="boardside.deviceMonitor.${command}"]`).filter({ visible: true });
    }

    /** As a keybinding would. */
    execute(id: string, ...args: unknown[]) {
        return this.page.evaluate(`${theiaService('CommandService')}.executeCommand(...${JSON.stringify([id, ...args])})`);
    }

    /** For a command whose result is a widget, which cannot leave the page. Unlike the palette, it waits until the command has ended. */
    async run(id: string) {
        await this.page.evaluate(`${theiaService('CommandService')}.executeCommand('${id}').then(() => undefined)`);
    }

    taskLabels(): Promise<string[]> {
        return this.page.evaluate(`(tasks => tasks.getConfiguredTasks(tasks.startUserAction()))(${theiaService('TaskService')})
            .then(tasks => tasks.map(task => task.label))`);
    }

    async connect(device: string) {
        await this.button('Connect').click();
        await this.page.getByPlaceholder('Pick a device').fill(device);
        await this.page.keyboard.press('Enter');
    }

    /** A 1 for each bright pixel. */
    pixels(): Promise<string> {
        return this.canvas.evaluate(canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data
            .filter((_, at) => at % 4 === 1).map(green => green > 127 ? 1 : 0).join(''));
    }

    showsBuffer(read: () => Uint8Array | Promise<Uint8Array>) {
        return eventually(async () => assert.ok(await this.pixels() === pixelsOf(await read()), 'The screen differs from the device\'s.'));
    }

    async openTerminal() {
        await this.toolbar('openSerialTerminal').click();
        await this.page.locator('#boardside-serial-terminal .xterm.focus').waitFor();
    }

    terminalText(): Promise<string> {
        return this.page.evaluate(`${theiaService('TerminalService')}.getById('boardside-serial-terminal${this.suffix}')
            .buffer.getLines(0, 1e6, true).map(line => line.trimEnd()).join('\\n').trim()`);
    }

    terminalShows(pattern: RegExp) {
        return eventually(async () => assert.match(await this.terminalText(), pattern));
    }

    /** The lines that are on screen. */
    async outputText(): Promise<string> {
        return (await this.page.locator('.theia-output .view-line').allInnerTexts()).join('\n').replaceAll('\u00a0', ' ');
    }

    outputShows(pattern: RegExp) {
        return eventually(async () => assert.match(await this.outputText(), pattern));
    }
}
