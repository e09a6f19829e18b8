import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pick, runCommand, runInTerminal } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { eventually } from '../support/until';
import { useWorkbench } from './workbench';

const TASKS = { version: '2.0.0', tasks: [{ label: 'stamp', type: 'shell', command: 'echo built > task.txt', problemMatcher: [] }] };

describe('the editor', () => {
    const bench = useWorkbench({
        'notes.txt': 'first\n',
        'src/blink.c': 'void toggle_led(void);\n',
        '.vscode/tasks.json': JSON.stringify(TASKS)
    });
    const read = name => readFileSync(join(bench.folder, name), 'utf8');

    it('opens a file from the explorer, edits and saves it', async () => {
        const { page } = bench;
        await runCommand(page, 'View: Toggle Explorer');
        await page.locator('#files').getByText('notes.txt').dblclick();
        await page.locator('.view-line', { hasText: 'first' }).click();
        await page.keyboard.press('End');
        await page.keyboard.insertText(' second');
        await page.keyboard.press('ControlOrMeta+s');
        await eventually(() => assert.equal(read('notes.txt'), 'first second\n'));
    });

    it('finds text in the folder', async () => {
        const { page } = bench;
        await page.keyboard.press('ControlOrMeta+Shift+f');
        await page.locator('#search-input-field').fill('toggle_led');
        await page.keyboard.press('Enter');
        await page.locator('#search-in-workspace .file-name', { hasText: 'blink.c' }).waitFor();
        assert.deepEqual(await page.locator('#search-in-workspace .match').allTextContents(), ['toggle_led']);
    });

    it('runs a command in a terminal', async () => {
        await runInTerminal(bench.page, 'echo $((6 * 7)) > terminal.txt');
        await eventually(() => assert.equal(read('terminal.txt'), '42\n'));
    });

    it('runs a task of the folder once the user trusts it', async () => {
        const { page } = bench;
        await runCommand(page, 'Task: Run Task...');
        await pick(page, 'stamp');
        const trust = page.getByRole('button', { name: 'Yes, I trust the authors' });
        await trust.waitFor();
        assert.equal(existsSync(join(bench.folder, 'task.txt')), false);
        await trust.click();
        await eventually(() => assert.equal(read('task.txt'), 'built\n'));
    });

    it('has the schema of the settings for a JSON extension, with its own settings and languages', async () => {
        const { properties } = JSON.parse(await bench.page.evaluate(`(async () => {
            const [{ resource }] = await ${theiaService('WorkspaceService')}.roots;
            return (await ${theiaService('FileService')}.read(new resource.constructor('vscode://schemas/settings/user'))).value;
        })()`));
        assert.ok('[kconfig]' in properties && 'boardside.deviceMonitor.pollIntervalMs' in properties);
    });

    it('changes a setting in the settings editor', async () => {
        const { page, ide } = bench;
        await runCommand(page, 'Preferences: Open Settings (UI)');
        await page.locator('[data-pref-id="files.autoSave"]').first().waitFor();
        await page.locator('.settings-search-input').fill('editor.fontSize');
        // Until the search has run, the setting is also listed among the commonly used ones.
        const field = page.locator('[data-pref-id="editor.fontSize"] input:visible');
        await page.locator('[data-pref-id="files.autoSave"]').first().waitFor({ state: 'hidden' });
        await field.fill('21');
        await field.blur();
        await eventually(() => assert.match(readFileSync(join(ide.configDir, 'settings.json'), 'utf8'), /"editor.fontSize": 21/));
    });
});
