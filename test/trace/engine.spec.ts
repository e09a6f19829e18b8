import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { AddressInfo, Socket, createServer } from 'node:net';
import { TraceEngine } from '../../trace-extension/lib/node/trace-engine';
import { useScratch } from '../support/scratch';
import { eventually } from '../support/until';
import { text, tpiu } from './wire';

describe('the IDE\'s trace service', () => {
    const scratch = useScratch();
    const engine = new TraceEngine();
    afterEach(() => engine.close());
    const framed = (words: string) => Buffer.from(tpiu([[1, text(0, words)]]));
    const shows = (...lines: string[]) =>
        eventually(async () => assert.deepEqual((await engine.messages(0, 10)).rows.map(row => row.text), lines));

    it('reads what has come again in another framing, and goes on reading and saving', async () => {
        const server = createServer().listen(0, '127.0.0.1').unref();
        await once(server, 'listening');
        const connected = once(server, 'connection');
        await engine.open({ source: `tcp://127.0.0.1:${(server.address() as AddressInfo).port}`, framing: 'oflow' });
        await engine.saveRaw(scratch('raw.swo'));
        const [client] = await connected as Socket[];
        const [before, after] = ['what came before\n', 'what came after\n'].map(framed);
        client.write(before);
        await eventually(async () => assert.equal((await engine.status()).stats.bytes, before.length));

        await engine.setFraming('tpiu');
        client.write(after);
        await shows('what came before', 'what came after');
        assert.deepEqual(readFileSync(scratch('raw.swo')), Buffer.concat([before, after]));

        await engine.close();
        server.close();
        await engine.setFraming();
        await shows('what came before', 'what came after');
    });

    it('finds a file by its path in the workspace', async () => {
        writeFileSync(scratch('saved.swo'), framed('from the workspace\n'));
        await engine.open({ source: 'saved.swo', folder: scratch() });
        await shows('from the workspace');
    });

    it('writes neither a timeline nor raw bytes over the trace that it reads', async () => {
        writeFileSync(scratch('only.swo'), framed('the only copy\n'));
        await engine.open({ source: scratch('only.swo') });
        await assert.rejects(engine.exportTimeline(scratch('only.swo')), /it is the trace that is being read/);
        await assert.rejects(engine.saveRaw(scratch('only.swo')), /it is the trace that is being read/);
        assert.deepEqual(readFileSync(scratch('only.swo')), framed('the only copy\n'));
    });
});
