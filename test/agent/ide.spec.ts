import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Browser, Page } from 'playwright-core';
import { DebugPage } from '../debug/debug-page';
import { buildFirmware } from '../support/firmware';
import { RunningIde, launchBrowser, openPage, pick, runCommand, startIde } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { Agent, launchOf, startAgent, writeJson } from './agent';

describe('an agent in the IDE', () => {
    let [browser, ide, page, debug, agent]: [Browser?, RunningIde?, Page?, DebugPage?, Agent?] = [];
    before(async () => {
        writeJson(scratch('config/settings.json'), { 'boardside.mcp.port': 0, 'security.workspace.trust.enabled': false });
        writeJson(scratch('app/.theia/launch.json'), launchOf(await buildFirmware('u8g2', 'DIALECT=u8g2')));
        [browser, ide] = await Promise.all([
            launchBrowser(),
            startIde({ folder: scratch('app'), env: { THEIA_CONFIG_DIR: scratch('config') } })
        ]);
        page = await openPage(browser, ide.url);
        debug = new DebugPage(page);
        await runCommand(page, 'Boardside: Set Up MCP for an AI Agent…');
        await pick(page, 'VS Code');
        const { servers } = await until(() => JSON.parse(readFileSync(scratch('app/.vscode/mcp.json'), 'utf8')));
        assert.equal(servers.boardside.env.THEIA_CONFIG_DIR, scratch('config'));
        agent = await startAgent(servers.boardside);
        assert.equal(await agent.status('get_livewatch_variables'), 'NO_DEBUG_SESSION');

        await page.locator('.monaco-editor.focused').waitFor();
        await page.keyboard.press('F5');
        await debug.showsFrame('main');
        await until(async () => await agent.status('get_livewatch_variables') !== 'NO_DEBUG_SESSION');
        await agent.ok('continue_target');
        await until(async () => await agent.status('get_screen') === 'OK');
    });
    after(() => Promise.all([agent?.client.close(), browser?.close().then(() => ide?.stop())]));
    const scratch = useScratch();

    const toast = (text: string) => page.locator('.theia-notification-toasts .theia-notification-list-item').filter({ hasText: text });
    const press = (text: string, name: string) => toast(text).getByRole('button', { name, exact: true }).click();
    const setInWorkspace = (name: string, value: unknown) =>
        page.evaluate(`${theiaService('PreferenceService')}.set('${name}', ${value}, 2)`);

    it('records from the user\'s Start to their Stop', async () => {
        await agent.ok('add_livewatch_variable', { expr: 'ui.selected' });
        let samples = 0;
        const onprogress = ({ message }: { message?: string }) => samples = Number(/(\d+) samples/.exec(message)?.[1] ?? 0);
        const recording = agent.ok('record_livewatch_variables_manual', {}, { onprogress });
        await press('An agent asks to record', 'Start');
        await until(() => samples > 0);
        await debug.monitor.button('Down').click();
        await until(async () => (await agent.ok('get_livewatch_variables')).variables['ui.selected'] === 2);
        await press('Recording Live Watch', 'Stop');
        const { ended_by: endedBy, summary: { 'ui.selected': { first, last } } } = await recording;
        assert.deepEqual([endedBy, first, last], ['user', 1, 2]);
    });

    it('lets either side cancel', async () => {
        const asked = agent.status('record_livewatch_variables_manual');
        await press('An agent asks to record', 'Cancel');
        assert.equal(await asked, 'CANCELLED_BY_USER');
        const timed = agent.status('record_livewatch_variables', { duration_ms: 30_000 });
        await press('An agent is recording', 'Cancel');
        assert.equal(await timed, 'CANCELLED_BY_USER');

        const canceller = new AbortController();
        const withdrawn = assert.rejects(agent.call('record_livewatch_variables_manual', {}, { signal: canceller.signal }));
        await toast('An agent asks to record').waitFor();
        canceller.abort();
        await Promise.all([withdrawn, toast('An agent asks to record').waitFor({ state: 'detached' })]);
    });

    it('shows its breakpoints in the editor, beside the user\'s', async () => {
        const listed = async () => (await agent.ok('list_breakpoints')).breakpoints.filter(({ path }) => path);
        const glyphs = (count: number) =>
            until(async () => (await page.locator('.monaco-editor .codicon-debug-breakpoint').count()) === count);
        const { breakpoint } = await agent.ok('set_breakpoint', { file: 'ui.c', line: 14, condition: 'key == KEY_LEFT' });
        await debug.open({ path: breakpoint.path, line: 21 });
        await glyphs(1);
        await page.keyboard.press('F9');
        const [mine, users] = await until(() => listed().then(all => all.length === 2 && all));
        assert.deepEqual([mine, users.owner], [breakpoint, 'user']);
        assert.match((await agent.call('remove_breakpoint', { id: users.id })).message, /is the user's/);
        assert.match((await agent.call('set_breakpoint', { file: breakpoint.path, line: 21 })).message, /has the user's breakpoint/);

        assert.equal((await agent.ok('press_key', { key: 'left' })).stopped, true);
        await debug.showsFrame('ui_handle_key', 14);
        await agent.ok('remove_breakpoint', { id: mine.id });
        await agent.ok('continue_target');
        await agent.ok('get_screen');
        await debug.runs();
        await glyphs(1);
        assert.deepEqual(await listed(), [users]);
    });

    it('follows the settings, which a workspace cannot loosen', async () => {
        await setInWorkspace('mcu-ai-debug.mcpRequireManualRecording', true);
        await until(async () => await agent.status('record_livewatch_variables', { duration_ms: 1 }) === 'MANUAL_MODE_REQUIRED');
        await setInWorkspace('boardside.mcp.allowChanges', true);
        writeJson(scratch('config/settings.json'), { 'boardside.mcp.allowChanges': false });
        assert.equal(await agent.status('pause_target'), 'CHANGES_DISABLED');
    });
});
