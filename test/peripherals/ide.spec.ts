import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Browser, Page } from 'playwright-core';
import { DebugPage } from '../debug/debug-page';
import { Probe, startProbe } from '../debug/stand-ins/probe';
import { corpusPath, describeWithCorpus } from '../support/corpus';
import { FIRMWARE } from '../support/firmware';
import { RunningIde, launchBrowser, openPage, pick, startIde } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { device, peripheral, register } from './svd-xml';

/** The probe's board has nothing at 0x40030000, and RAM stands in for the other registers. */
const GAPPED = device({ name: 'Gapped' }, peripheral({ name: 'PORT', baseAddress: 0x20008000 },
    register({ name: 'PLAIN', addressOffset: 0, size: 16 }),
    register({ name: 'FIFO', addressOffset: 4, readAction: 'modify' }),
    register({ name: 'KICK', addressOffset: 8, access: 'write-only' }),
    register({ name: 'GAP', addressOffset: 0x20028000 })
), peripheral({ name: 'CLOSED', derivedFrom: 'PORT', baseAddress: 0x20008010 }));

describeWithCorpus('the Peripherals view', () => {
    let [browser, ide, page, debug, probe] = [] as unknown as [Browser, RunningIde, Page, DebugPage, Probe];
    after(() => Promise.all([browser?.close(), ide?.stop(), probe?.stop()]));
    const scratch = useScratch();

    const view = () => page.locator('#boardside-peripherals');
    const row = (text: RegExp) => view().locator('.theia-TreeNode').filter({ hasText: text }).first();
    const input = () => page.locator('.quick-input-widget input[type=text]');
    const start = (configuration: object) => page.evaluate(`void ${theiaService('DebugSessionManager')}.start(${JSON.stringify({
        name: 'Timer',
        configuration: {
            name: 'Timer', type: 'boardside', request: 'launch', executable: scratch('timer.elf'), runToEntryPoint: 'main', ...configuration
        }
    })})`);

    async function find(query: string, name: string) {
        const found = debug.monitor.run('boardside.peripherals.search');
        await page.getByPlaceholder('A register or a field').fill(query);
        await pick(page, name);
        await found;
    }

    before(async () => {
        execFileSync('arm-none-eabi-gcc', ['-mcpu=cortex-m3', '-g', '-nostdlib', '-T', join(FIRMWARE, 'mps2-an385.ld'),
            join(__dirname, 'timer.c'), '-o', scratch('timer.elf')]);
        [browser, ide, probe] = await Promise.all([launchBrowser(), startIde({ folder: scratch() }), startProbe({ transport: 'tcp' })]);
        page = await openPage(browser, ide.url, { viewport: { width: 1280, height: 1600 } });
        debug = new DebugPage(page);
        await debug.monitor.run('boardside.peripherals.show');
        await view().getByRole('button', { name: 'Choose SVD File…' }).waitFor();
    });

    it('starts a timer that the firmware waits for', async () => {
        await start({ servertype: 'qemu', machine: 'mps2-an385', svdFile: corpusPath('svd/CMSDK_CM3.svd') });
        await debug.trust();
        await debug.showsFrame('main');
        // A stop moves the focus to the editor, which would close a prompt.
        await page.locator('.monaco-editor.focused').waitFor();
        await debug.row('variables', 'Globals').waitFor();
        await debug.open({ path: join(__dirname, 'timer.c'), line: 11 });
        await page.keyboard.press('F9');
        await debug.row('breakpoints', 'timer.c').waitFor();
        await find('0x40000008', 'TIMER0.RELOAD');
        await row(/^RELOAD0x00000000/).waitFor();
        await page.keyboard.press('F2');
        await input().fill('0x100000000');
        await page.getByText('That does not fit').first().waitFor();
        await input().fill('2_000_000_000');
        await page.keyboard.press('Enter');
        await row(/^RELOAD/).locator('.changed').getByText('0x77359400').waitFor();

        await page.keyboard.press('F5');
        await debug.runs();
        await find('timer0 ctrl enable', 'TIMER0.CTRL.ENABLE');
        await row(/^ENABLE\[0]0 Disable/).dblclick();
        await pick(page, 'Enable');
        await debug.showsFrame('timer_counts');
        await debug.row('variables', /^reload:\s*2000000000$/).waitFor();
        await row(/^ENABLE\[0]1 Enable/).waitFor();

        await debug.monitor.run('debug.breakpoint.removeAll');
        await page.keyboard.press('F5');
        await debug.runs();
        await find('timer0.value', 'TIMER0.VALUE');
        await debug.choose(row(/^VALUE/), 'Pin');
        await debug.monitor.run('boardside.peripherals.collapse');
        await row(/^VALUE/).waitFor({ state: 'detached' });
    });

    it('refreshes a pinned register, which stays in sight while the selected row is far below', async () => {
        const scrolled = () => view().locator('[data-virtuoso-scroller]').evaluate(list => list.scrollTop > 0);
        await view().getByRole('button', { name: 'Refresh While Running' }).click();
        await find('wdogload', 'WDT.WDOGLOAD');
        await row(/^WDOGLOAD/).waitFor();
        await until(scrolled);
        const counts = new Set<string>();
        await until(async () => {
            if (await scrolled()) {
                counts.clear();
                await view().hover();
                await page.mouse.wheel(0, -10_000);
            }
            (await row(/^TIMER0.VALUE/).locator('.changed').allInnerTexts()).forEach(count => counts.add(count));
            return counts.size > 3;
        });
    });

    it('reads around a gap, only what is open and harmless, and halts no running target unasked', async () => {
        await page.keyboard.press('Shift+F5');
        await debug.hasEnded();
        writeFileSync(scratch('gapped.svd'), GAPPED);
        await start({ servertype: 'bmp', port: probe.port, svdFile: scratch('gapped.svd') });
        await debug.showsFrame('main');
        const reads = () => probe.packets.filter(packet => /^m200080/.test(packet));
        await page.locator('.monaco-editor.focused').waitFor();
        await row(/^PORT/).click();
        for (const text of [/^PLAIN0x0000$/, /^FIFOreading has a side effect/, /^KICKwrite-only/, /^GAPcannot be read/]) {
            await row(text).waitFor();
        }
        assert.deepEqual([...new Set(reads())], ['m20008000,2']);
        await debug.choose(row(/^FIFO/), 'Read Now');
        await row(/^FIFO0x00000000/).waitFor();

        await page.keyboard.press('F5');
        await debug.runs();
        const before = reads().length;
        await row(/^CLOSED/).click();
        await row(/^PLAIN…/).waitFor();
        await debug.choose(row(/^FIFOreading/), 'Read Now');
        await view().getByText('each read halts the target').waitFor();
        assert.deepEqual(reads().slice(before), ['m20008014,4']);
    });
});
