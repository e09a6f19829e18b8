import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { launchBrowser, openPage, runCommand, startIde } from '../support/ide';
import { MonitorPage, theiaService } from '../support/monitor-page';
import { startFirmware } from '../support/qemu';
import { until } from '../support/until';

describe('a crash of the firmware in QEMU, in Chromium', () => {
    it('becomes a link to the line that addr2line names, with an ELF that is found or chosen', async () => {
        const [firmware, folder] = [await startFirmware(), mkdtempSync(join(tmpdir(), 'boardside crash '))];
        mkdirSync(join(folder, 'build/zephyr'), { recursive: true });
        copyFileSync(firmware.elf, join(folder, 'build/zephyr/zephyr.elf'));
        const [ide, browser] = await Promise.all([startIde({ folder, device: firmware.pty }), launchBrowser()]);
        try {
            const monitor = new MonitorPage(await openPage(browser, ide.url));
            const { page } = monitor;
            await monitor.canvas.waitFor();
            await monitor.openTerminal();
            await page.keyboard.type('fault\n');
            await monitor.terminalShows(/#0 0x\w+ in read_sensor at .*\n +#1 0x\w+ in average_reading at/);
            const [, pc] = /#0 (0x\w+)/.exec(await monitor.terminalText());
            const [, path, line] = /^(.*):(\d+)/.exec(execFileSync('arm-none-eabi-addr2line', ['-e', firmware.elf, pc]).toString());

            const linksInTerminal = () => page.evaluate(`${theiaService('CodeLinks')}
                .provideLinks('at ${pc}', { id: 'boardside-serial-terminal' }).then(links => links.map(link => link.tooltip).join())`);
            assert.match(await linksInTerminal(), new RegExp(`^read_sensor at .*:${line}$`));

            await monitor.toolbar('openLog').click();
            await page.getByRole('button', { name: /^read_sensor at/ }).last().click();
            await page.locator('#theia-statusBar').getByText(`Ln ${line}, Col 1`).waitFor();
            assert.equal(await page.locator('#theia-main-content-panel .lm-mod-current .lm-TabBar-tabLabel').innerText(), basename(path));

            renameSync(join(folder, 'build/zephyr/zephyr.elf'), join(folder, 'my firmware.out'));
            await until(async () => await linksInTerminal() === '');
            await runCommand(page, 'Device Monitor: Choose ELF File…');
            await page.locator('.dialogBlock').getByText('my firmware.out').dblclick();
            await until(linksInTerminal);
        } finally {
            await Promise.all([browser.close(), ide.stop(), firmware.stop()]);
            rmSync(folder, { recursive: true });
        }
    });
});
