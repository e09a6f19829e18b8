import assert from 'node:assert/strict';
import { once } from 'node:events';
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { startServer } from '../support/cli';
import { ROOT } from '../support/ide';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { ask, cookieFrom, openSocket, submitToken } from './http';

describe('the gate of `boardside serve`', () => {
    let server, url, cookie;
    const statusOf = async (path, headers = {}, method = 'GET') => (await ask(url, { path, method, headers })).status;
    before(async () => {
        const preload = `--require ${JSON.stringify(join(__dirname, 'list-routes.js'))}`;
        server = await startServer([], { NODE_OPTIONS: preload, ROUTE_LIST: scratch('routes.json') });
        url = server.url;
        cookie = await cookieFrom(url);
    });
    after(() => server?.stop());
    const scratch = useScratch();

    it('exchanges the printed token for a cookie that scripts cannot read, and takes it out of the address', async () => {
        assert.match(url, /^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
        const { status, headers } = await ask(`${url}&other=1`);
        assert.deepEqual([status, headers.location], [303, './?other=1']);
        assert.match(headers['set-cookie'][0], /^boardside-session-\d+=\w+; Max-Age=\d+; HttpOnly; SameSite=Lax$/);
        assert.ok(!headers['set-cookie'][0].includes(new URL(url).searchParams.get('token')));
        assert.equal(server.stderr, '');
    });

    it('refuses every route, file and socket without the secret, bar sign-in and health', async () => {
        const listed = JSON.parse(readFileSync(scratch('routes.json'), 'utf8'));
        for (const known of ['POST /file-upload', 'PUT /files/', 'GET /files/download', 'GET /file']) {
            assert.ok(listed.some(route => route.join(' ') === known), `The list lacks ${known}.`);
        }
        const files = (folder, prefix) =>
            readdirSync(join(ROOT, 'browser-app/lib', folder), { recursive: true }).map(name => prefix + name);
        const paths = new Set([
            ...listed.map(([, path]) => path.replace(/^\*/, '/bundle').replace(/:\w+(\(\*\))?/g, 'x')),
            ...files('frontend', '/'), ...files('webview/pre', '/webview/'), ...files('webview/pre', '/webview/wrongkey/'),
            '/socket.io/?EIO=4&transport=polling', '/socket.io/socket.io.js', '/sign-out', '/webview-key'
        ]);
        for (const path of paths) {
            for (const method of ['GET', 'HEAD', 'POST', 'PUT', 'DELETE', 'OPTIONS']) {
                assert.equal(await statusOf(path, { cookie: `${cookie}0` }, method), 401, `${method} ${path}`);
            }
            assert.equal(await statusOf(path, { host: `frame.webview.localhost:${new URL(url).port}` }), 403, path);
        }
        assert.equal((await openSocket(url)).status, 401);
        assert.deepEqual([await statusOf('/sign-in'), (await ask(url, { path: '/health' })).text], [200, '{"status":"ok"}']);
    });

    it('takes /index.html for the front page', async () => {
        assert.match((await ask(url, { path: '/index.html' })).text, /Sign in to Boardside/);
        assert.equal(await statusOf('/index.html', { cookie }), 200);
    });

    it('lets no other spelling of a path past it', () => {
        const piece = fc.constantFrom(...'/ // .. %2e%2e % \\ ? # ; @ health sign-in bundle.js webview'.split(' '));
        return fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 7 }), async pieces => {
            const { status, text } = await ask(url, { path: `/${pieces.join('')}` });
            assert.ok(status === 401 || /"status":"ok"|Sign in to Boardside/.test(text), `${status} ${text.slice(0, 80)}`);
        }), { seed: 1, numRuns: 300 });
    });

    it('serves downloads, uploads and sockets to a session, and runs no script of a file that it serves', async () => {
        writeFileSync(scratch('page.html'), 'mine');
        const { text, headers } = await ask(url, { path: `/file?${pathToFileURL(scratch('page.html'))}`, headers: { cookie } });
        assert.deepEqual([text, headers['content-security-policy']], ['mine', 'sandbox']);
        const body = new FormData();
        body.set('uri', pathToFileURL(scratch('uploaded.txt')).href);
        body.set('file', new Blob(['sent']), 'uploaded.txt');
        await fetch(new URL('file-upload', url), { method: 'POST', body, headers: { cookie } });
        assert.equal(readFileSync(scratch('uploaded.txt'), 'utf8'), 'sent');
        assert.equal(await statusOf('/socket.io/?EIO=4&transport=polling', { cookie }), 200);
    });

    it('refuses another origin, another port of this host and an unknown host name, even with the cookie', async () => {
        const { port } = new URL(url);
        for (const foreign of [{ origin: 'http://example.org' }, { origin: 'http://127.0.0.1:1' }, { origin: 'null' },
            { origin: `http://frame.webview.localhost:${port}` }, { 'sec-fetch-site': 'same-site' },
            { host: `example.org:${port}`, origin: `http://example.org:${port}` }]) {
            const headers = { cookie, ...foreign };
            assert.deepEqual([await statusOf('/bundle.js', headers), await statusOf('/sign-out', headers, 'POST'),
                (await openSocket(url, headers)).status], [403, 403, 403], JSON.stringify(foreign));
        }
        await until(() => /"example.org:\d+" is not known.*--public-url/.test(server.stderr));
        assert.equal(await statusOf('/', { cookie, 'sec-fetch-site': 'cross-site' }), 200);
    });

    it('takes a proxy\'s doubled slash, and names the headers that a proxy has dropped', async () => {
        assert.equal(await statusOf(`//${new URL(url).search}`), 303);
        assert.equal(await statusOf('/socket.io/?EIO=4&transport=websocket', { cookie }), 400);
        await until(() => server.stderr.includes('Upgrade and Connection headers'));
    });

    it('gives the webviews\' key their frame, and nothing of the IDE', async () => {
        const key = (await ask(url, { path: '/webview-key', headers: { cookie } })).text;
        assert.equal(await statusOf(`/webview/${key}/index.html?id=1`, { host: 'frame.webview.localhost' }), 200);
        writeFileSync(scratch('private.txt'), 'private');
        for (const rest of ['../../file', 'file', 'hostedPlugin/../file', 'hostedPlugin/../../file', 'index.html/../../file']) {
            const { text } = await ask(url, { path: `/webview/${key}/${rest}?${pathToFileURL(scratch('private.txt'))}` });
            assert.notEqual(text, 'private', rest);
        }
    });

    it('ends one session and its sockets at sign-out', async () => {
        const leaving = await cookieFrom(url);
        const { status, socket } = await openSocket(url, { cookie: leaving });
        assert.equal(status, 101);
        const closed = once(socket, 'close');
        assert.equal(await statusOf('/sign-out', { cookie: leaving }, 'POST'), 303);
        await closed;
        assert.deepEqual([await statusOf('/', { cookie: leaving }), await statusOf('/', { cookie })], [401, 200]);
    });

    it('takes the whole printed address in the form, and refuses a long body', async () => {
        assert.equal((await submitToken(url, ` ${url}\n`)).status, 303);
        assert.equal((await ask(url, { path: '/sign-in', method: 'POST', headers: { 'content-length': 1e9 } })).status, 413);
    });

    it('stops answering a burst of guesses, while sessions carry on', async () => {
        const answers = [];
        for (let guess = 0; guess < 40; guess++) {
            submitToken(url, `<b>guess ${guess}`).then(answer => answers.push(answer), () => undefined);
        }
        const refused = await until(() => answers.find(({ status }) => status === 429));
        assert.ok(Number(refused.headers['retry-after']) > 0);
        assert.match((await until(() => answers.find(({ status }) => status === 401))).text, /That token is wrong/);
        assert.ok(answers.every(({ text }) => !text.includes('guess')));
        assert.equal(await statusOf('/', { cookie }), 200);
    });
});
