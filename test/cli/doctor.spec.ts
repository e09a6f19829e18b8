import assert from 'node:assert/strict';
import { chmodSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startCli } from '../support/cli';
import { openPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { createUsbBus } from '../support/usb-bus';

describe('`boardside doctor`', () => {
    let bus, pty, port;
    before(async () => {
        [bus, pty] = [createUsbBus(), await openPty()];
        port = bus.plug(pty).path;
    });
    after(async () => {
        await pty.unplug();
        bus.dispose();
    });
    const scratch = useScratch();
    async function examine(env) {
        const { code, stdout } = await startCli(['doctor', '--json'], { ...bus.env, ...env }).ended;
        return { code, ...Object.fromEntries(JSON.parse(stdout).map(({ name, ...finding }) => [name, finding])) };
    }

    it('finds the real tools, and a port that may be opened', async () => {
        const found = await examine({});
        assert.match(found.QEMU.detail, /qemu-system-arm: QEMU emulator version \d/);
        assert.deepEqual([found.Toolchain, found.Terminals, found[port]].map(({ status }) => status), ['ok', 'ok', 'ok']);
    });

    it('says how to install each missing tool, and does not fail for them', async () => {
        const { code, stdout } = await startCli(['doctor'], { ...bus.env, PATH: scratch() }).ended;
        assert.equal(code, 0);
        for (const name of ['GDB', 'Toolchain', 'OpenOCD', 'pyOCD', 'J-Link', 'QEMU', 'clangd']) {
            assert.match(stdout, new RegExp(`^missing +${name} .*\\n +.*[iI]nstall `, 'm'));
        }
    });

    it('fails for a GDB that does not start and for a serial driver that does not load', async () => {
        mkdirSync(scratch('bin'));
        writeFileSync(scratch('bin/arm-none-eabi-gdb'), '#!/bin/sh\necho "libpython3.8.so: not found" >&2; exit 127', { mode: 0o755 });
        const preload = `--require ${JSON.stringify(join(__dirname, '../support/break-serialport.js'))}`;
        const found = await examine({ PATH: scratch('bin'), NODE_OPTIONS: preload });
        assert.equal(found.code, 1);
        assert.match(found.GDB.detail, /does not start: libpython3.8.so/);
        assert.match(found['Serial driver'].detail, /invalid ELF header/);
    });

    it('fails for a board that the user may not open, and says what to ask for', async () => {
        chmodSync(port, 0);
        chmodSync(bus.env.SYSFS_PATH, 0o755);
        // Root may open anything, so the command gives that up once it has loaded.
        writeFileSync(scratch('user.js'), 'process.nextTick(() => process.getuid() === 0 && process.setuid(65534));');
        const found = await examine({ NODE_OPTIONS: `--require ${JSON.stringify(scratch('user.js'))}` });
        assert.deepEqual([found.code, found[port].status], [1, 'problem']);
        assert.match(found[port].fix, /dialout/);
    });
});
