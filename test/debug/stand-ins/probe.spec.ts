import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { buildFirmware } from '../../support/firmware';
import { until } from '../../support/until';
import { Probe, startProbe } from './probe';

describe('the stand-in for a Black Magic Probe', () => {
    let elf: string;
    let probe: Probe;

    before(async () => elf = await buildFirmware('probe'));
    afterEach(() => probe.stop());

    for (const transport of ['pty', 'tcp'] as const) {
        it(`lets GDB scan, attach, load, verify and stop at a breakpoint over ${transport}`, async () => {
            probe = await startProbe({ transport });
            const commands = [
                `target extended-remote ${probe.port}`, 'monitor swdp_scan', 'attach 1', 'load', 'compare-sections',
                'break shell_init', 'continue', 'print $msp == $sp', 'detach'
            ];
            const args = ['-nx', '-batch', elf, ...commands.flatMap(command => ['-ex', command])];
            const { stdout, stderr } = await promisify(execFile)('gdb-multiarch', args, { timeout: 20_000 });

            assert.match(stdout + stderr, /^ 1 +MPS2 M3$/m);
            assert.match(stdout, /Section \.text, .*: matched/);
            assert.doesNotMatch(stdout, /MIS-MATCHED/);
            assert.match(stdout, /Breakpoint 1, shell_init .*Booting Boardside[^]*\$1 = 1/);
            assert.deepEqual(probe.monitorCommands, ['swdp_scan']);
            await until(probe.isRunning);
        });
    }
});
