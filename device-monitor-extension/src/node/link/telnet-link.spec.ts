import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:net';
import fc from 'fast-check';
import { eventually } from '../../../../test/support/until';
import { openLink } from './open-link';
import { TelnetCodec } from './telnet-codec';

const hex = text => Buffer.from(text.replaceAll(' ', ''), 'hex');

describe('telnet', () => {
    it('negotiates with a server, and carries data, 0xff and a break', async () => {
        let [atServer, atHost] = ['', ''];
        const server = createServer(socket => {
            socket.on('data', bytes => atServer += bytes.toString('hex'));
            // WILL ECHO twice, DO TERMINAL-TYPE with its subnegotiation, then a, 0xff, CR NUL, b.
            socket.write(hex('fffb01 fffb01 fffd18 fffa1801fff0 61 ffff 0d00 62'));
        });
        await once(server.listen(0, '127.0.0.1'), 'listening');
        const link = await openLink({ device: `telnet://127.0.0.1:${server.address().port}`, baudRate: 115200 },
            { onData: chunk => atHost += Buffer.from(chunk).toString('hex'), onLost() { } });
        await eventually(() => assert.equal(atHost, '61ff0d62'));
        await link.write(hex('63 ff 0d'));
        await link.sendBreak();
        await eventually(() => assert.deepEqual(hex(atServer), hex('fffd01 fffc18 63 ffff 0d00 fff3')));
        await link.close();
        await once(server.close(), 'close');
    });

    it('gives the same data and answers however any stream is cut', () => {
        const decode = chunks => {
            const answers = [];
            const codec = new TelnetCodec(bytes => answers.push(...bytes));
            return { data: chunks.flatMap(chunk => [...codec.decode(Uint8Array.from(chunk))]), answers };
        };
        const byte = fc.oneof(fc.constantFrom(255, 254, 253, 252, 251, 250, 240, 13, 0, 1, 3), fc.nat(255));
        fc.assert(fc.property(fc.array(fc.array(byte)), chunks => assert.deepEqual(decode(chunks), decode([chunks.flat()]))), { seed: 1 });
    });
});
