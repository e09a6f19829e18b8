import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { mock } from 'node:test';
import { Gate } from './gate';
import { GuessLimiter, MAX_WAIT_MS } from './guess-limiter';
import { MAX_SESSIONS, Sessions } from './sessions';
import { Site } from './site';

describe('the limit on guesses', () => {
    let now, limiter;
    beforeEach(() => [now, limiter] = [0, new GuessLimiter(() => now)]);

    /** A hundred guesses a second, until the hour is up. */
    function guessesRead(clientAt) {
        let read = 0;
        for (; now < 3600_000; now += 10) {
            if (limiter.waitMs(clientAt(now)) <= MAX_WAIT_MS) {
                limiter.noteFailure(clientAt(now));
                read++;
            }
        }
        return read;
    }

    it('reads one guess in five seconds from an address, holds no other up, and forgets', () => {
        const read = guessesRead(() => 'guesser');
        assert.ok(read > 720 && read < 735, String(read));
        assert.equal(limiter.waitMs('user'), 0);
        now += 11 * 60_000;
        limiter.noteFailure('guesser');
        assert.ok(limiter.waitMs('guesser') < 100);
    });

    it('reads twenty a second from all addresses together', () => {
        now = 3600_000 - 60_000;
        assert.equal(guessesRead(String), 60 * 20 + MAX_WAIT_MS / 50);
    });

    it('believes the address that a proxy adds only where there is a public URL', () => {
        const request = { headers: { 'x-forwarded-for': '192.0.2.1, 192.0.2.2' }, socket: { remoteAddress: '127.0.0.1' } };
        const clients = [[], ['https://lab.example.org/']].map(publicUrls => new Site({ publicUrls }, 'localhost').clientOf(request));
        assert.deepEqual(clients, ['127.0.0.1 ', '127.0.0.1 192.0.2.2']);
    });
});

describe('sessions', () => {
    const begin = sessions => ({ headers: { cookie: `other=1; ${sessions.begin({ headers: {} }, false).split(';')[0]}` } });
    afterEach(() => mock.restoreAll());
    const skip = ms => {
        const later = Date.now() + ms;
        mock.method(Date, 'now', () => later);
    };

    it('are bounded in number and in time', () => {
        const sessions = new Sessions();
        const [first, second] = Array.from({ length: MAX_SESSIONS + 1 }, () => begin(sessions));
        assert.deepEqual([first, second].map(request => sessions.find(request) !== undefined), [false, true]);
        skip(31 * 24 * 3600_000);
        assert.equal(sessions.find(second), undefined);
    });

    it('begin with the printed token for ten minutes, and with the user\'s own for good', async () => {
        const server = createServer();
        new Gate({ secret: 'own', startToken: 'printed' }, 'localhost', '').guard(server);
        await once(server.listen(0, '127.0.0.1'), 'listening');
        const statuses = () => Promise.all(['own', 'printed'].map(async token =>
            (await fetch(`http://127.0.0.1:${server.address().port}/?token=${token}`, { redirect: 'manual' })).status));
        try {
            assert.deepEqual(await statuses(), [303, 303]);
            skip(10 * 60_000 + 1);
            assert.deepEqual(await statuses(), [303, 401]);
        } finally {
            server.close().closeAllConnections();
        }
    });
});
