import assert from 'node:assert/strict';
import fc from 'fast-check';
import { until } from '../../../../test/support/until';
import { TypingTurns } from './typing-turns';

function bench(idleMs = 1e6) {
    const device = { received: '' };
    const turns = new TypingTurns(async (_typist, bytes) => void (device.received += bytes), idleMs);
    const people = [0, 1, 2].map(() => {
        const person = {
            needs: {},
            told: [],
            tell: message => person.told.push(message),
            type: keys => turns.send(person, Buffer.from(keys), keys).catch(error => error.kind),
            send: text => turns.send(person, Buffer.from(text))
        };
        return person;
    });
    return { device, turns, people };
}

describe('windows that type straight to one device', () => {
    it('deliver every line whole and in their own order, however their keys fall', () => {
        const strokes = fc.array(fc.tuple(fc.nat(2), fc.stringMatching(/^[x\r]{1,4}$/)), { maxLength: 60 });
        fc.assert(fc.property(strokes, typed => {
            const { device, people } = bench();
            const all = [...typed, [0, 'x\r'], [1, 'x\r'], [2, 'x\r']].map(([who, keys]) => [who, keys.replaceAll('x', who)]);
            all.forEach(([who, keys]) => people[who].type(keys));
            const linesOf = text => text.split('\r').filter(Boolean);
            people.forEach((_, who) => assert.deepEqual(linesOf(device.received).filter(line => line.includes(who)),
                linesOf(all.filter(([typist]) => typist === who).map(([, keys]) => keys).join(''))));
        }), { seed: 1, numRuns: 300 });
    });

    it('erase a line that has been left, and say so to both', async () => {
        const { device, people: [idle, eager] } = bench(50);
        idle.type('abx\x7f');
        eager.type('go\r');
        assert.equal(device.received, 'abx\x7f');
        await until(() => device.received === 'abx\x7f\b\bgo\r');
        assert.match(`${idle.told} ${eager.told}`, /was erased.*sent after it/);
    });

    it('do not wait for one that has closed', () => {
        const { device, turns, people: [gone, other] } = bench();
        gone.type('ab');
        other.send('go\r');
        turns.leave(gone);
        assert.equal(device.received, 'ab\b\bgo\r');
    });

    it('keep out of a file', () => {
        const { device, turns, people: [sender, other] } = bench();
        sender.needs.sending = true;
        sender.send('one\r');
        other.type('go\r');
        sender.send('two\r');
        sender.needs.sending = false;
        turns.advance();
        assert.equal(device.received, 'one\rtwo\rgo\r');
    });

    it('bound what waits, drop it on Ctrl+C, and keep it from the next connection', async () => {
        const { device, turns, people: [first, second] } = bench();
        first.type('a');
        const dropped = second.type('b'.repeat(70_000));
        assert.throws(() => second.type('b'), /too much waits/);
        second.type('\x03');
        first.type('a');
        const stale = second.type('b');
        turns.reset();
        assert.deepEqual([await dropped, await stale, device.received], ['cancelled', 'cancelled', 'a\x03a']);
    });
});
