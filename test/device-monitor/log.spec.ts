import assert from 'node:assert/strict';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { openPty } from '../support/pty';
import { eventually, until } from '../support/until';

const lineOf = seq => `[00:00:01.250,000] <${seq % 1000 === 0 ? 'err' : 'inf'}> ${seq % 2 ? 'radio' : 'adc'}: seq=${seq}`;

describe('the log view in Chromium', () => {
    let folder, pty, ide, browser, page, monitor: MonitorPage, view;
    const messages = () => view.locator('[role=row] > :last-child').allInnerTexts();
    const showsLast = text => eventually(async () => assert.equal((await messages()).at(-1), text));
    const footerShows = text => view.locator('.boardside-hint', { hasText: text }).waitFor();

    before(async () => {
        [folder, pty] = [mkdtempSync(join(tmpdir(), 'boardside log ')), await openPty()];
        [ide, browser] = await Promise.all([startIde({ folder, device: pty.path }), launchBrowser()]);
        page = await openPage(browser, ide.url);
        monitor = new MonitorPage(page);
        view = page.locator('.boardside-log');
        await monitor.alert.getByText('is silent').waitFor();
        await monitor.toolbar('openLog').click();
    });

    after(async () => {
        await Promise.all([browser?.close(), ide?.stop(), pty?.unplug()]);
        rmSync(folder, { recursive: true });
    });

    it('takes a flood whole, into the view and into a file', async () => {
        const lines = Array.from({ length: 200_000 }, (_, seq) => lineOf(seq));
        await monitor.execute('boardside.deviceMonitor.logToFile', pathToFileURL(join(folder, 'run.log')).href);
        pty.toHost.write(lines.map(line => `${line}\r\n`).join(''));
        await showsLast('seq=199999');
        await footerShows('200,000 lines · Logging to');
        assert.match((await view.getByRole('row').last().getByRole('gridcell').allInnerTexts()).join('|'),
            /^\d\d:\d\d:\d\d\.\d{3}\|00:00:01.250,000\|inf\|radio\|seq=199999$/);
        await until(() => readFileSync(join(folder, 'run.log'), 'utf8').replace(/^\S+ /gm, '') === `${lines.join('\n')}\n`);
    });

    it('holds its rows while scrolled up or paused, and shows a device\'s markup as text', async () => {
        await view.getByRole('grid').press('Home');
        await eventually(async () => assert.equal((await messages())[0], 'seq=0'));
        pty.toHost.write('<img onerror=alert(1)>\r\n');
        await footerShows('200,001 lines');
        assert.equal((await messages())[0], 'seq=0');
        await view.getByRole('button', { name: 'Follow the newest' }).click();
        await showsLast('<img onerror=alert(1)>');
        await monitor.toolbar('pauseLog').click();
        await footerShows('Paused');
        pty.toHost.write('later\r\n');
        await footerShows('Paused, with 1 newer');
        await showsLast('<img onerror=alert(1)>');
        await monitor.toolbar('pauseLog').click();
        await showsLast('later');
    });

    it('filters, finds, copies and exports', async () => {
        await view.getByRole('button', { name: 'inf', exact: true }).click();
        await view.getByLabel('Module').selectOption('adc');
        await footerShows(/^200 lines/);
        // Both before the view is drawn again.
        await view.evaluate(node => {
            node.querySelector('[aria-label="Use regular expressions"]').click();
            node.querySelector('[aria-label=Filter]').focus();
            node.ownerDocument.execCommand('insertText', false, 'seq=(');
        });
        await view.getByRole('alert').getByText('Invalid regular expression').waitFor();
        await view.getByLabel('Filter').fill('=1\\d{4}$');
        await footerShows(/^10 lines/);
        await view.getByLabel('Find').fill('15000');
        await view.getByLabel('Find').press('Enter');
        await view.locator('[aria-selected=true]', { hasText: 'seq=15000' }).waitFor();

        await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
        await view.getByRole('grid').press('Control+a');
        await view.getByRole('grid').press('Control+c');
        const expected = Array.from({ length: 10 }, (_, at) => lineOf(10_000 + at * 1000));
        await eventually(async () => assert.equal(await page.evaluate('navigator.clipboard.readText()'), `${expected.join('\n')}\n`));

        await monitor.toolbar('exportLog').click();
        await page.locator('.dialogBlock input.theia-FileNameTextField').fill('some.jsonl');
        await page.locator('.dialogControl .main').click();
        await eventually(() => assert.deepEqual(
            readFileSync(join(folder, 'some.jsonl'), 'utf8').trim().split('\n').map(line => JSON.parse(line).text), expected));
    });

    it('is cleared', async () => {
        await monitor.toolbar('clearLog').click();
        await footerShows(/^0 lines/);
    });
});
