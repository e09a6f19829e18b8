import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Browser, Page } from 'playwright-core';
import { RunningIde, launchBrowser, openPage, pick, startIde } from '../support/ide';

interface Workbench {
    folder: string;
    ide: RunningIde;
    browser: Browser;
    page: Page;
}

/** One IDE and one window for the enclosing suite, on a folder that holds `files`. */
export function useWorkbench(files: Record<string, string | Uint8Array> = {}, env = (): NodeJS.ProcessEnv => ({})): Workbench {
    const workbench = {} as Workbench;
    before(async () => {
        workbench.folder = mkdtempSync(join(tmpdir(), 'boardside-project-'));
        for (const [name, content] of Object.entries(files)) {
            const path = join(workbench.folder, name);
            mkdirSync(dirname(path), { recursive: true });
            writeFileSync(path, content);
        }
        workbench.ide = await startIde({ folder: workbench.folder, env: env() });
        workbench.browser = await launchBrowser();
        workbench.page = await openPage(workbench.browser, workbench.ide.url);
    });
    after(async () => {
        await workbench.browser?.close();
        await workbench.ide?.stop();
        rmSync(workbench.folder, { recursive: true, force: true });
    });
    return workbench;
}

/** Through Go to File, and so through ripgrep. */
export async function openFile(page: Page, name: string): Promise<void> {
    await page.keyboard.press('ControlOrMeta+p');
    await page.locator('.quick-input-widget input[type=text]').fill(name);
    await pick(page, name);
    await page.locator(`.monaco-editor[data-uri$="/${name}"]`).waitFor();
}
