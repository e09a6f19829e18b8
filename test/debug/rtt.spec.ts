import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { runCli } from '../support/cli';
import { buildFirmware } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { Dap, inQemu, useAdapters } from './dap';
import { Build, buildValues } from './firmware/build';
import { startProbe } from './stand-ins/probe';

describe('RTT, by reading the control block', () => {
    const { adapter, stopLater } = useAdapters();
    const scratch = useScratch();
    let build: Build;
    let dap: Dap;
    const shown = () => dap.all('boardside/channelData').map(({ base64 }) => atob(base64)).join('');
    const numbers = (count: number) => Array.from({ length: count }, (_, number) => `${String(number).padStart(5, '0')}\n`).join('');
    before(() => build = buildValues(scratch('values')));
    beforeEach(() => dap = adapter());

    for (const [server, halts, configuration] of [
        ['QEMU', false, async () => inQemu(build)],
        [
            'a probe on the network',
            true,
            async () => ({ executable: build.elf, port: stopLater(await startProbe({ transport: 'tcp' })).port })
        ]
    ] as const) {
        it(`carries every byte once, both ways and around the ring, through ${server}`, async () => {
            await dap.startToStop({ ...(await configuration()), rttEnabled: true, __ide: {} });
            assert.equal(/halts it briefly/.test(dap.output), halts);
            await dap.type('rtt_lines_wanted = 2000');
            await dap.run();
            await until(() => shown().length >= 12_007);
            const typed = 'more than the sixteen bytes that the ring holds';
            await dap.send('boardside/channelInput', { title: 'RTT 0', base64: btoa(typed) });
            await until(() => shown().endsWith('HOLDS'));
            assert.deepEqual([shown(), dap.unseenStops], [`booted\n${numbers(2000)}${typed.toUpperCase()}`, []]);

            await dap.runTo(build.at('main.c', 'counts the lap'));
            assert.equal((await dap.go('next')).reason, 'step');
        });
    }

    it('shows what the target kept when its buffer overflowed', async () => {
        await dap.startToStop(inQemu(build, { rttConfig: { enabled: true, polling_interval: 300 }, __ide: {} }));
        await dap.type('rtt_lines_wanted = 2000, rtt_blocks = 0');
        await dap.runTo(build.at('main.c', 'RTT is served'));
        const kept = Number(await dap.value('rtt_bytes_kept'));
        assert.ok(kept < 12_007);
        await until(() => shown().length === kept);
        assert.ok(shown().startsWith(`booted\n${numbers(100)}`));
    });

    it('searches for a block that comes after the reset, and does not take the last run\'s', async () => {
        await dap.startToStop(
            inQemu(build, {
                rttConfig: {
                    enabled: true,
                    address: '0x20000000',
                    searchSize: 131072,
                    decoders: [{ port: 0, type: 'console', label: 'Log' }]
                },
                __ide: {}
            })
        );
        assert.ok(dap.all('boardside/channel').some(({ title }) => title === 'Log'));
        for (const expected of ['booted\n', 'booted\nbooted\n']) {
            await dap.run();
            await until(() => shown() === expected);
            await dap.go('boardside/reset');
        }
    });

    it('warns of firmware that has no control block', async () => {
        await dap.startToStop(inQemu({ elf: await buildFirmware('u8g2', 'DIALECT=u8g2') }, { rttEnabled: true }));
        assert.match(dap.output, /There is no RTT: the firmware has no _SEGGER_RTT/);
    });

    for (const monitor of ['rtt', 'uart']) {
        it(`is a link for the screen, keys and shell: ${monitor}`, async () => {
            const elf = await (monitor === 'rtt' ? buildFirmware('rtt', 'CONSOLE=rtt') : buildFirmware('u8g2', 'DIALECT=u8g2'));
            await dap.startToStop(inQemu({ elf }, { monitor, __ide: {} }));
            const [{ device }] = dap.all('boardside/monitor');
            await dap.run();
            assert.match((await runCli(['monitor', '--device', device, '--duration-ms', '500'])).stdout, /app: display ready/);
            assert.equal((await runCli(['screenshot', '--device', device, '-o', scratch('before.pbm')])).code, 0);
            assert.equal((await runCli(['key', '--device', device, 'down'])).code, 0);
            assert.equal((await runCli(['screenshot', '--device', device, '-o', scratch('after.pbm')])).code, 0);
            assert.notDeepEqual(readFileSync(scratch('after.pbm')), readFileSync(scratch('before.pbm')));
        });
    }
});
