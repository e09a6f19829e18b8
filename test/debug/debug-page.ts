import assert from 'node:assert/strict';
import { Locator, Page } from 'playwright-core';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { eventually, until } from '../support/until';

const SESSIONS = theiaService('DebugSessionManager');

/** Theia's Debug view as a user sees it. */
export class DebugPage {
    readonly monitor: MonitorPage;

    constructor(readonly page: Page) {
        this.monitor = new MonitorPage(page);
    }

    /** `threads`, `frames`, `variables`, `watch` or `breakpoints`. */
    part(name: string) {
        return this.page.locator(`.theia-source-tree[id^="debug:${name}"]`);
    }

    row(part: string, text: string | RegExp) {
        return this.part(part).locator('.theia-TreeNode').filter({ hasText: text }).first();
    }

    async rows(part: string) {
        return (await this.part(part).locator('.theia-TreeNode').allInnerTexts()).map(text => text.replace(/\s+/g, ' ').trim());
    }

    async trust() {
        await this.page.getByRole('button', { name: /^Yes, I trust/ }).click();
        await this.page.locator('.dialogBlock').waitFor({ state: 'detached' });
    }

    /** The editor's cursor goes to the line. */
    async open({ path, line }: { path: string; line: number }) {
        await this.page.evaluate(`(async workspace => {
            const uri = (await workspace.roots)[0].resource.withPath(${JSON.stringify(path)});
            const selection = { start: { line: ${line - 1}, character: 4 } };
            await ${theiaService('EditorManager')}.open(uri, { mode: 'activate', selection });
        })(${theiaService('WorkspaceService')})`);
        await this.page.locator('.monaco-editor.focused').waitFor();
    }

    /** The frame in focus, once the target is halted. */
    showsFrame(name: string, line?: number) {
        return eventually(async () => {
            const frame: { name; line } = await this.page.evaluate(
                `(thread => thread?.stopped && thread.currentFrame?.raw)(${SESSIONS}.currentThread)`
            );
            assert.deepEqual([frame?.name, line && frame?.line], [name, line]);
        });
    }

    instructionPointer(): Promise<string> {
        return until(() => this.page.evaluate(`${SESSIONS}.currentFrame?.raw.instructionPointerReference`));
    }

    runs() {
        return this.page.locator('.debug-toolbar [title^="Pause"]').waitFor();
    }

    hasEnded() {
        return until(() => this.page.evaluate(`${SESSIONS}.sessions.length === 0`));
    }

    async choose(row: Locator, item: string) {
        await row.click({ button: 'right' });
        await this.page.locator('.lm-Menu-itemLabel').getByText(item, { exact: true }).click();
    }

    async type(text: string) {
        await this.page.locator('#debug-console .theia-console-input .monaco-editor').click();
        await this.page.keyboard.insertText(text);
        await this.page.keyboard.press('Escape');
        await this.page.keyboard.press('Enter');
    }

    consoleShows(text: string | RegExp) {
        return this.page.locator('#debug-console .theia-TreeNode').filter({ hasText: text }).last().waitFor();
    }

    notified(text: string | RegExp) {
        return this.page.locator('.theia-notification-toasts .theia-notification-message').filter({ hasText: text }).first().waitFor();
    }

    terminal(title: string): Promise<string | undefined> {
        return this.page.evaluate(`${theiaService('TerminalService')}.all.find(({ title }) => title.label === ${JSON.stringify(title)})
            ?.buffer.getLines(0, 1000, true).join('\\n').trim()`);
    }
}
