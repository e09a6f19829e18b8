import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { launchBrowser, openPage, startIde } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { startFirmware } from '../support/qemu';

describe('a crash of the firmware in QEMU, in Chromium', () => {
    it('becomes a link to the line that addr2line names, with the ELF from the build folder', async () => {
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

            await monitor.toolbar('openLog').click();
            await page.getByRole('button', { name: /^read_sensor at/ }).last().click();
            await page.locator('#theia-statusBar').getByText(`Ln ${line}, Col 1`).waitFor();
            assert.equal(await page.locator('#theia-main-content-panel .lm-mod-current .lm-TabBar-tabLabel').innerText(), basename(path));
        } finally {
            await Promise.all([browser.close(), ide.stop(), firmware.stop()]);
            rmSync(folder, { recursive: true });
        }
    }).timeout(120_000);
});
