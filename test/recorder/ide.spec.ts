import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { GifReader } from 'omggif';
import { Page } from 'playwright-core';
import { launchOf, writeJson } from '../agent/agent';
import { DebugPage } from '../debug/debug-page';
import { jsonEvents, runCli } from '../support/cli';
import { buildFirmware } from '../support/firmware';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';

describe('the recorder and UI tests in Chromium, on the demo firmware under the debugger', () => {
    let ide, browser, page: Page, debug: DebugPage, monitor: MonitorPage, folder: string;
    after(() => Promise.all([browser?.close(), ide?.stop()]));
    const scratch = useScratch();
    const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
    const send = (command: string) => monitor.execute('boardside.deviceMonitor.sendCommand', command);
    const changes = async (action: () => Promise<unknown>) => {
        const before = await monitor.pixels();
        await action();
        await until(async () => await monitor.pixels() !== before);
        return monitor.pixels();
    };
    const shows = (pixels: string) => until(async () => await monitor.pixels() === pixels);
    const saveAs = async (name: string) => {
        await page.locator('.theia-FileNameTextField').fill(name);
        await page.locator('.dialogControl .theia-button.main').click();
        await until(() => existsSync(join(folder, name)));
    };
    let [menu, battery]: string[] = [];

    before(async () => {
        mkdirSync(folder = scratch('project'));
        writeJson(join(folder, '.vscode/launch.json'), launchOf(await buildFirmware('u8g2', 'DIALECT=u8g2')));
        [ide, browser] = await Promise.all([startIde({ folder }), launchBrowser()]);
        page = await openPage(browser, ide.url, { viewport: { width: 1440, height: 1000 } });
        ({ monitor } = debug = new DebugPage(page));
        await page.keyboard.press('F5');
        await debug.trust();
        await debug.showsFrame('main');
        await monitor.execute('boardside.liveWatch.add', 'ui.battery_percent');
        await page.keyboard.press('F5');
        await monitor.view.getByText('Live', { exact: true }).waitFor();
        await page.locator('.lm-TabBar-tabLabel:visible', { hasText: 'Live Watch' }).click();
        await page.locator('#boardside-live-watch').getByText(/^87/).waitFor();
        menu = await monitor.pixels();
    });

    it('shows the screen of a log line, with the plot\'s cursor, and goes live at one click', async () => {
        await send('echo level:1');
        await changes(() => monitor.button('Down').click());
        battery = await changes(() => monitor.button('OK').click());
        await send('echo level:2');
        const low = await changes(() => send('battery set 5'));
        await page.locator('#boardside-live-watch').getByText(/^5\b/).waitFor();
        await send('echo level:3');
        await monitor.execute('boardside.deviceMonitor.openPlot');
        await monitor.execute('boardside.deviceMonitor.openLog');
        const [log, plot] = [page.locator('#boardside-device-log'), page.locator('#boardside-device-plot')];

        await log.getByText('level:1').click();
        await shows(menu);
        await plot.getByText('level 1', { exact: true }).waitFor();
        await log.getByText('level:2').click();
        await shows(battery);
        await plot.getByText('level 2', { exact: true }).waitFor();
        assert.match(await monitor.view.innerText(), /At \d\d:[^]*\bok\b[^]*echo level:2[^]*ui.battery_percent\s+87/);

        const timeline = monitor.view.getByRole('slider', { name: 'Timeline' });
        await timeline.press('ArrowRight');
        await shows(low);
        await timeline.press('Home');
        await monitor.view.getByText('No picture of this moment is kept.').waitFor();
        await timeline.press('ArrowRight');
        await shows(menu);
        await monitor.button('Go Live').click();
        await shows(low);
        await plot.getByText('level 3', { exact: true }).waitFor();
    });

    it('exports a range as a GIF', async () => {
        await monitor.button('Previous Picture').click();
        await shows(battery);
        await monitor.button('Start the Range Here').click();
        await monitor.button('Export as GIF…').click();
        await saveAs('bug.gif');
        assert.equal(new GifReader(readFileSync(join(folder, 'bug.gif'))).numFrames(), 2);
    });

    it('asks before it replaces a file that was named in full', async () => {
        writeFileSync(join(folder, 'mine.bsrec'), 'mine');
        const answer = async (name: string) => {
            const saving = monitor.execute('boardside.deviceMonitor.saveRecording');
            await saveAs('mine.bsrec');
            await page.locator('.dialogBlock', { hasText: 'mine.bsrec exists already' }).getByRole('button', { name }).click();
            await saving;
            return readFileSync(join(folder, 'mine.bsrec'), 'latin1');
        };
        assert.equal(await answer('Cancel'), 'mine');
        assert.match(await answer('Replace'), /^\x89Boardside recording 1/);
    });

    it('records a test, runs it from the Testing view, shows a failure and accepts it', async () => {
        await monitor.button('Record Test').click();
        const draft = monitor.view.getByRole('region', { name: 'Recording a test' });
        const added = (step: string) => draft.getByRole('listitem').last().getByText(step, { exact: true }).waitFor();
        await draft.waitFor();
        await send('battery set 50');
        await monitor.button('Back').click();
        await added('key: back');
        await monitor.button('Left').click();
        await added('key: left');
        await monitor.button('Remove the Last Step').click();
        await added('key: back');
        const box = await monitor.canvas.boundingBox();
        await page.mouse.move(box.x + box.width * 80.5 / 128, box.y + 0.5);
        await page.mouse.down();
        await page.mouse.move(box.x + box.width + 5, box.y + box.height * 9.5 / 64);
        await page.mouse.up();
        await monitor.button('Check This Screen').click();
        await added('screen');
        await monitor.button('Save Test…').click();
        await saveAs('home.uitest.yaml');
        const text = readFileSync(join(folder, 'home.uitest.yaml'), 'utf8');
        assert.equal(text, 'version: 1\nsteps:\n  - shell: battery set 50\n  - key: back\n  - screen: home-1.png\n' +
            '    mask:\n      - { x: 80, y: 0, width: 48, height: 10 }\n');

        await page.locator('#shell-tab-test-view-container').click();
        const tree = page.locator('#test-tree-widget');
        const row = tree.locator('.theia-TreeNode', { hasText: 'home.uitest.yaml' });
        await tree.getByText('UI tests').click();
        await row.hover();
        await row.locator('[title="Run Test"]').click();
        await row.locator('.codicon-pass').waitFor();

        await changes(() => monitor.button('Down').click());
        await row.hover();
        await row.locator('[title="Run Test"]').click();
        const failure = page.locator('#boardside-test-failures');
        await failure.getByText(/home.uitest.yaml:5 screen: home-1.png: .* \d+ pixels differ/).waitFor();
        await until(async () => await failure.getByRole('img').count() === 3);
        await row.locator('.codicon-error').waitFor();
        await failure.getByRole('button', { name: 'Accept the New Screens' }).click();
        await row.locator('.codicon-pass').waitFor();
        assert.deepEqual(readdirSync(folder).filter(name => name.startsWith('home')), ['home-1.png', 'home.uitest.yaml']);
    });

    it('asks before a name without its suffix replaces a test', async () => {
        const before = readFileSync(join(folder, 'home.uitest.yaml'), 'utf8');
        const draft = monitor.view.getByRole('region', { name: 'Recording a test' });
        await monitor.button('Record Test').click();
        await draft.waitFor();
        await send('battery get');
        await draft.getByText('shell: battery get').waitFor();
        await monitor.button('Save Test…').click();
        await page.locator('.theia-FileNameTextField').fill('home');
        await page.locator('.dialogControl .theia-button.main').click();
        await page.locator('.dialogBlock', { hasText: 'home.uitest.yaml exists already' }).getByRole('button', { name: 'Cancel' }).click();
        await monitor.execute('boardside.deviceMonitor.discardTest');
        await draft.waitFor({ state: 'detached' });
        assert.equal(readFileSync(join(folder, 'home.uitest.yaml'), 'utf8'), before);
    });

    it('follows tests that move or go, keeps the results of other tests, and offers no debugging', async () => {
        const tree = page.locator('#test-tree-widget');
        const lists = (...names: string[]) =>
            eventually(async () => assert.deepEqual((await tree.innerText()).match(/\w+(?=\.uitest)/g), names));
        mkdirSync(scratch('more'));
        ['one', 'two'].forEach(name => writeFileSync(scratch(`more/${name}.uitest.yaml`), 'version: 1\nsteps:\n  - key: dwon\n'));
        renameSync(scratch('more'), join(folder, 'more'));
        await lists('home', 'one', 'two');

        for (const name of ['one', 'two']) {
            const row = tree.locator('.theia-TreeNode', { hasText: `${name}.uitest.yaml` });
            await row.hover();
            assert.equal(await row.locator('[title="Debug Test"]').count(), 0);
            await row.locator('[title="Run Test"]').click();
            await page.locator('#boardside-test-failures').getByRole('region', { name }).waitFor();
        }
        await page.locator('#boardside-test-failures').getByRole('region', { name: 'one' }).waitFor();
        await eventually(async () => assert.equal(await tree.locator('.errored').count(), 2));
        await tree.locator('.theia-TreeNode', { hasText: 'home.uitest.yaml' }).locator('.codicon-pass').waitFor();

        renameSync(join(folder, 'more/one.uitest.yaml'), join(folder, 'more/first.uitest.yaml'));
        await lists('home', 'first', 'two');
        rmSync(join(folder, 'more'), { recursive: true });
        await lists('home');
    });

    it('lets no test of an update change an image that an earlier one has written', async () => {
        const tree = page.locator('#test-tree-widget');
        for (const [name, key] of [['first', 'up'], ['second', 'down']]) {
            writeFileSync(join(folder, `shared-${name}.uitest.yaml`),
                `version: 1\nsteps:\n  - key: ${key}\n  - screen: shared.png\n    mask: { x: 80, y: 0, width: 48, height: 10 }\n`);
            await tree.getByText(`shared-${name}.uitest.yaml`).waitFor();
        }
        await page.evaluate(`(({ testRunProfiles: [, update], tests }) => update.run('', tests.slice(1), []))
            (${theiaService('TestService')}.getControllers()[0])`);
        await page.locator('#boardside-test-failures').getByText(/shared-second.uitest.yaml:4 .* \d+ pixels differ/).waitFor();
        await tree.locator('.theia-TreeNode', { hasText: 'shared-first' }).locator('.codicon-pass').waitFor();
    });

    it('completes a test in the editor, and marks a mistake on its line', async () => {
        await debug.open({ path: join(folder, 'home.uitest.yaml'), line: 4 });
        await page.keyboard.press('End');
        await page.keyboard.type('\n- ke');
        await page.locator('.suggest-widget').getByText('Presses a key.').waitFor();
        await page.keyboard.press('Enter');
        await page.locator('.suggest-widget').getByText('down:long').waitFor();
        await page.keyboard.type('dwon');
        await eventually(async () => assert.deepEqual(await page.evaluate(`${theiaService('ProblemManager')}
            .findMarkers({ owner: 'boardside-ui-test' })
            .map(({ data }) => [data.range.start.line + 1, data.message.slice(0, 20)])`), [[5, '"dwon" is not a key.']]));
    });

    it('saves the recording with its stops, and opens it with no device', async () => {
        void send('fault').catch(() => undefined);
        await debug.showsFrame('read_sensor');
        await monitor.view.locator('.marks .stop').nth(1).waitFor();
        await monitor.button('Save the Recording…').click();
        await saveAs('session.bsrec');
        await monitor.execute('workbench.action.debug.stop');
        await debug.hasEnded();
        const events = jsonEvents((await runCli(['decode', join(folder, 'session.bsrec'), '--json'])).stdout);
        assert.deepEqual([...new Set(events.map(({ type }) => type))].sort(), ['command', 'frame', 'key', 'log', 'stop', 'values']);

        await monitor.execute('boardside.deviceMonitor.openRecording', uriOf('session.bsrec'));
        const recording = Object.assign(new MonitorPage(page), { canvas: page.locator('.boardside-recording canvas') });
        const view = page.locator('.boardside-recording');
        await view.locator('[aria-selected=true]').getByText(/HardFault in read_sensor at src\/fault_command.c:13/).waitFor();
        await view.getByLabel('Find').fill('LEVEL:2');
        await page.keyboard.press('Enter');
        await until(async () => await recording.pixels() === battery);
        await view.getByRole('button', { name: 'Plot the Recording' }).click();
        await page.locator('.boardside-plot:visible').getByText('ui.battery_percent 87').waitFor();

        writeFileSync(join(folder, 'newer.bsrec'), '\x89Boardside recording 7\n', 'latin1');
        await monitor.execute('boardside.deviceMonitor.openRecording', uriOf('newer.bsrec'));
        await page.getByRole('alert').getByText(/newer.bsrec is a recording of version 7/).waitFor();
    });
});
