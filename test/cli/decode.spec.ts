import assert from 'node:assert/strict';
import { jsonEvents, runCli } from '../support/cli';
import { corpusFile, corpusPath, describeWithCorpus } from '../support/corpus';

describe('boardside decode', () => {
    const capture = 'uart:~$ u8g2 dump \r\nDUMP_DISP 8 8\r\nDUMP 01020304050607AB\r\nDUMP_END\r\n' +
        'DUMP_DISP 8 8\r\nDUMP 0102\r\nDUMP_END\r\n[00:00:01.250,000] \x1b[1;33m<wrn> battery: low\x1b[0m\r\n25 °C';

    for (const [name, input] of [['UTF-8', capture], ['UTF-16', Buffer.from(`\ufeff${capture}`, 'utf16le')]]) {
        it(`turns ${name} on standard input into events`, async () => {
            assert.deepEqual(jsonEvents((await runCli(['decode', '-', '--json'], input)).stdout), [
                { type: 'frame', width: 8, height: 8, hex: '01020304050607ab' },
                { type: 'dropped-frame', reason: 'got 2 of 8 bytes' },
                { type: 'log', text: '[00:00:01.250,000] <wrn> battery: low', level: 'wrn', module: 'battery' },
                { type: 'log', text: '25 °C' }
            ]);
        });
    }

    it('prints logs as data, and a dropped frame as a message', async () => {
        assert.deepEqual(await runCli(['decode', '-'], capture), {
            code: 0, stdout: '[00:00:01.250,000] <wrn> battery: low\n25 °C\n', stderr: 'boardside: dropped a frame: got 2 of 8 bytes\n'
        });
    });
});

describeWithCorpus('boardside decode, on a real capture', () => {
    it('finds the frames that were in RAM', async () => {
        const { stdout } = await runCli(['decode', corpusPath('zephyr/dumps-printk-thread.bin'), '--json']);
        assert.deepEqual(jsonEvents(stdout).flatMap(event => event.hex ?? []),
            corpusFile('zephyr/dumps-printk-thread.frames').toString().trim().split('\n'));
    });
});
