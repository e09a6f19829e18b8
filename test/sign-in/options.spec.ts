import assert from 'node:assert/strict';
import { X509Certificate } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { readTls } from '../../cli/src/serve/tls';
import { takeToken } from '../../cli/src/serve/token';
import { runCli, startCli, startServer } from '../support/cli';
import { ROOT } from '../support/ide';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { ask, cookieFrom, freePort, makeCertificate, openSocket, submitToken } from './http';

const TOKEN = 'correct horse/battery+stäple';
const SAVED_AS = {
    'a BOM and CRLF': text => `\ufeff${text.replaceAll('\n', '\r\n')}`,
    'UTF-16': text => Buffer.from(`\ufeff${text}`, 'utf16le'),
    'comments, indents and blank lines': text => `# For the lab\n\n${text.replace(/^/gm, '  ').replaceAll('\n', ' \n\n')}`
};

describe('the options of `boardside serve` for access', () => {
    let server;
    afterEach(() => server?.stop());
    const scratch = useScratch();
    const file = (name, content) => (writeFileSync(scratch(name), content), scratch(name));
    const healthCheck = async port => (await startCli([port], {}, [process.execPath, join(ROOT, 'container/health.mjs')]).ended).code;

    it('takes BOARDSIDE_TOKEN, never prints it, and warns when it listens beyond loopback without TLS', async () => {
        server = await startServer(['--host', '0.0.0.0'], { BOARDSIDE_TOKEN: TOKEN });
        const url = server.url.replace('localhost', '127.0.0.1');
        assert.deepEqual([(await submitToken(url, TOKEN)).status, (await ask(url)).status], [303, 303]);
        await until(() => /warning: it listens on 0.0.0.0 without TLS[^]*signs in for 10 minutes/.test(server.stderr));
        assert.doesNotMatch(server.stdout + server.stderr, /horse/);
        assert.equal(await healthCheck(new URL(url).port), 0);
    });

    it('serves HTTPS, at the certificate\'s names, with a token from a file', async () => {
        const { cert, key } = makeCertificate(scratch, 'server');
        server = await startServer(['--host', '0.0.0.0', '--tls-cert', cert, '--tls-key', key, '--token-file', file('token', TOKEN)]);
        const { protocol, port } = new URL(server.url);
        const options = { ca: readFileSync(cert), headers: { host: 'lab.example.org' } };
        const { headers } = await ask(`${protocol}//127.0.0.1:${port}/?${new URLSearchParams({ token: TOKEN })}`, options);
        assert.match(headers['set-cookie'][0], /HttpOnly; SameSite=Lax; Secure$/);
        assert.doesNotMatch(server.stderr, /warning/);
        assert.equal(await healthCheck(port), 0);
        await server.stop();
        assert.equal(await healthCheck(port), 1);
    });

    it('prints the public URL, and answers to its origin and sub-path', async () => {
        server = await startServer(['--port', String(await freePort())], { BOARDSIDE_PUBLIC_URL: 'https://Lab.example.org/a/b' });
        assert.match(server.url, /^https:\/\/lab.example.org\/a\/b\/\?token=/);
        const local = `http://127.0.0.1:${server.child.spawnargs.at(-1)}`;
        assert.equal((await ask(`${local}/a/b?x=1`)).headers.location, '/a/b/?x=1');
        const cookie = await cookieFrom(`${local}/a/b/${new URL(server.url).search}`);
        const { status, socket } = await openSocket(local, { cookie, origin: 'https://lab.example.org' });
        socket?.destroy();
        assert.equal(status, 101);
    });

    it('ends on SIGTERM where there is no `ps`, as in a slim image', async () => {
        server = await startServer([], { PATH: scratch() });
        assert.equal((await server.stop()).code, 0);
    });

    it('has a backend that does not start by itself, without a secret', async () => {
        const backend = [process.execPath, join(ROOT, 'browser-app/lib/backend/main.js')];
        const { code, stderr } = await startCli(['--port', '0'], { THEIA_CONFIG_DIR: scratch() }, backend).ended;
        assert.ok(code !== 0 && stderr.includes('Start it with "boardside serve"'), stderr);
    });

    for (const [name, save] of Object.entries(SAVED_AS)) {
        it(`reads a token, a certificate and a key that were saved with ${name}`, async () => {
            assert.equal((await takeToken(file('token', save(`${TOKEN}\n`)), assert.fail)).token, TOKEN);
            const [cert, key] = Object.values(makeCertificate(scratch, 'server')).map(path => readFileSync(path, 'utf8'));
            assert.deepEqual(await readTls({ tlsCert: file('both.PEM', save(key + cert)) }, assert.fail), { cert, key });
        });
    }

    it('reads a certificate in DER', async () => {
        const { cert, key } = makeCertificate(scratch, 'server');
        const tlsCert = file('server.der', new X509Certificate(readFileSync(cert)).raw);
        assert.equal((await readTls({ tlsCert, tlsKey: key }, assert.fail)).cert, readFileSync(cert, 'utf8'));
    });

    it('reads any bytes as a token or a certificate, or names the file', () => fc.assert(fc.asyncProperty(fc.uint8Array(), async bytes => {
        const path = file('any', bytes);
        await assert.rejects(readTls({ tlsCert: path }, assert.fail), ({ message }) => message.includes(path));
        assert.ok(await takeToken(path, () => undefined).then(({ token }) => token.length > 0, ({ message }) => message.includes(path)));
    }), { seed: 1 }));

    it('says what is wrong with each file and address', async () => {
        const [good, other] = [makeCertificate(scratch, 'server'), makeCertificate(scratch, 'other')];
        const locked = makeCertificate(scratch, 'locked', '-passout', 'pass:secret');
        for (const [code, message, ...args] of [
            [1, /holds 0 lines/, '--token-file', file('empty', '\n')],
            [1, /holds 2 lines/, '--token-file', file('two', 'a\nb\n')],
            [1, /not UTF-8/, '--token-file', file('latin', Buffer.from(TOKEN, 'latin1'))],
            [1, /over 64 KB/, '--token-file', '/dev/zero'],
            [1, /no such file/, '--token-file', scratch('none')],
            [1, /does not belong/, '--tls-cert', good.cert, '--tls-key', other.key],
            [1, /no certificate/, '--tls-cert', good.key, '--tls-key', good.cert],
            [1, /no private key/, '--tls-cert', good.cert],
            [1, /passphrase/, '--tls-cert', locked.cert, '--tls-key', locked.key],
            [2, /Add --tls-cert/, '--tls-key', good.key],
            [2, /such as https/, '--public-url', 'lab:3000']
        ]) {
            const result = await runCli(['serve', '--port', '0', ...args]);
            assert.equal(result.code, code, result.stderr);
            assert.match(result.stderr, message);
        }
    });
});
