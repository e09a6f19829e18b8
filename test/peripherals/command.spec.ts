import assert from 'node:assert/strict';
import { runCli } from '../support/cli';
import { corpusPath, describeWithCorpus } from '../support/corpus';
import { field, register, withRegisters } from './svd-xml';

describe('boardside svd', () => {
    it('lists standard input, with warnings apart', async () => {
        const xml = withRegisters(register({ name: 'R', addressOffset: 4 }, field({ name: 'F', lsb: 1, msb: 3 })), register({ name: 'S' }));
        const { code, stdout, stderr } = await runCli(['svd', '-'], xml);
        assert.deepEqual([code, stdout.replace(/ +/g, ' ')], [0, 'P 0x00001000\n 0x00001004 R 32 rw\n [3:1] F rw\n']);
        assert.match(stderr, /^Warning: standard input, line \d+: .*addressOffset.*\n$/);
    });

    it('fails with the cause alone', async () => {
        const [missing, broken] = await Promise.all([runCli(['svd', 'no.svd']), runCli(['svd', '-', '--json'], '<device>\n<name>')]);
        assert.deepEqual([missing.code, broken.code, broken.stdout], [1, 1, '']);
        assert.match(missing.stderr, /Cannot read no.svd: there is no such file.*\n$/);
        assert.match(broken.stderr, /line 2: The file ends inside <name>.*\n$/);
    });
});

describeWithCorpus('vendors\' SVD files', () => {
    const stated = {
        CMSDK_CM3: { 'TIMER1.RELOAD': 0x40001008 },
        nrf52840: { 'P1.PIN_CNF[31]': 0x50000a7c, 'PPI.CH[19].TEP': 0x4001f5ac },
        rp2040: { 'UART1.UARTFR': 0x40038018 }
    };
    for (const [file, addresses] of Object.entries(stated)) {
        it(`${file} has its stated addresses`, async () => {
            const registers = JSON.parse((await runCli(['svd', corpusPath(`svd/${file}.svd`), '--json'])).stdout);
            const find = (id: string) => registers.find(({ peripheral, name }) => `${peripheral}.${name}` === id);
            Object.entries(addresses).forEach(([id, address]) => assert.deepEqual([find(id).address, find(id).size], [address, 32]));
            if (file === 'rp2040') {
                assert.deepEqual(find('UART1.UARTFR').fields.find(({ name }) => name === 'TXFE'), { name: 'TXFE', offset: 7, width: 1 });
            }
        });
    }
});
