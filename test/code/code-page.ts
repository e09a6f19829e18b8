import assert from 'node:assert/strict';
import { Browser, Page } from 'playwright-core';
import { RunningIde, launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';

/** One IDE and one window for the enclosing suite, on a folder that `fill` sets up and whose path has spaces and an accent. */
export function useCodePage(fill: (folder: string) => void) {
    const code = new CodePage();
    let browser: Browser | undefined;
    before(async () => {
        code.folder = scratch('carte à puce');
        fill(code.folder);
        [code.ide, browser] = await Promise.all([startIde({ folder: code.folder, env: { BOARD: '' } }), launchBrowser()]);
        code.page = await openPage(browser, code.ide.url);
    });
    after(async () => {
        await browser?.close();
        await code.ide?.stop();
    });
    const scratch = useScratch();
    return code;
}

class CodePage {
    folder!: string;
    ide!: RunningIde;
    page!: Page;

    /** Puts the cursor in the first `word`. */
    async open(name: string, word = '') {
        await this.page.evaluate(`(async () => {
            const [{ resource }] = await ${theiaService('WorkspaceService')}.roots;
            const control = (await ${theiaService('EditorManager')}.open(resource.resolve('${name}'))).editor.getControl();
            control.setPosition(control.getModel().getPositionAt(control.getValue().indexOf(${JSON.stringify(word)}) + 1));
            control.revealPosition(control.getPosition(), 1);
            control.focus();
        })()`);
    }

    async command(id: string) {
        await this.page.evaluate(`void ${theiaService('CommandService')}.executeCommand('${id}')`);
    }

    async set(name: string, value: unknown) {
        await this.page.evaluate(`${theiaService('PreferenceService')}.set('boardside.clangd.${name}', ${JSON.stringify(value)}, 1)`);
    }

    /** Theia reads `tasks.json` a moment after it starts. */
    async pressBuild() {
        await until(async () => (await new MonitorPage(this.page).taskLabels()).length > 0);
        await this.page.keyboard.press('ControlOrMeta+Shift+b');
    }

    trust() {
        return this.page.getByRole('button', { name: 'Yes, I trust the authors' }).click();
    }

    /** Each as `file:line severity message`, with the file relative to the folder. */
    problemsAre(owner: 'gcc' | 'boardside-clangd', ...expected: RegExp[]) {
        return eventually(async () => {
            const problems = await this.page.evaluate<string[]>(`${theiaService('ProblemManager')}.findMarkers({ owner: '${owner}' })
                .map(({ uri, data: { range, severity, message } }) =>
                    decodeURIComponent(uri) + ':' + (range.start.line + 1) + [, ' error ', ' warning '][severity] + message)`);
            const found = problems.map(problem => problem.replace(`file://${this.folder}/`, '')).sort();
            assert.equal(found.length, expected.length, `The problems are: ${found.join('\n')}`);
            expected.forEach((pattern, index) => assert.match(found[index], pattern));
        });
    }

    /** As the debugger runs a `preLaunchTask`, and with its verdict. */
    runTask(label: string): Promise<boolean> {
        return this.page.evaluate(`(async tasks => {
            const [{ resource }] = await ${theiaService('WorkspaceService')}.roots;
            return await tasks.runWorkspaceTask(tasks.startUserAction(), resource.toString(), '${label}') !== undefined;
        })(${theiaService('TaskService')})`);
    }
}
