import assert from 'node:assert/strict';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { buildVsix, showsWebview } from '../ide/extension-registry';
import { startCli, startServer } from '../support/cli';
import { ROOT, launchWithProfile, runInTerminal, workbenchReady } from '../support/ide';
import { MonitorPage } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { ask, freePort, makeCertificate } from './http';

const TOKEN = 'a token for the whole lab';

describe('signing in with Chromium, through nginx with TLS and a sub-path', () => {
    let server, nginx, browser, page, port, site;
    const start = (...args) => startServer([scratch('project'), '--port', String(port), '--device', 'demo', ...args],
        { BOARDSIDE_TOKEN: TOKEN, THEIA_CONFIG_DIR: scratch('config') });
    const submit = async (tab, token) => {
        await tab.getByLabel('Token').fill(token);
        await tab.getByRole('button', { name: 'Sign In' }).click();
    };
    const isLive = tab => new MonitorPage(tab).view.getByText('Live', { exact: true }).waitFor();

    before(async () => {
        ['project', 'config/extensions'].forEach(name => mkdirSync(scratch(name), { recursive: true }));
        writeFileSync(scratch('project/notes.txt'), 'downloaded');
        writeFileSync(scratch('config/extensions/flasher.vsix'), buildVsix('flasher'));
        writeFileSync(scratch('config/extensions/viewer.vsix'), buildVsix('viewer', 'browser'));
        port = await freePort();
        site = `https://localhost:${await freePort()}`;
        const { cert, key } = makeCertificate(scratch, 'proxy');
        // The manual's own example, and the same with a `proxy_pass` that keeps the sub-path.
        const example = /```nginx\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/access.md`, 'utf8'))[1].replace(':3000', `:${port}`);
        writeFileSync(scratch('nginx.conf'), `daemon off; master_process off; pid nginx.pid; events {}
            http {
                access_log off;
                ${['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(kind => `${kind}_temp_path temp;`).join(' ')}
                server {
                    listen 127.0.0.1:${new URL(site).port} ssl; ssl_certificate "${cert}"; ssl_certificate_key "${key}";
                    ${example} ${example.replace('/boardside/', '/kept/').replace(`:${port}/`, `:${port}`)}
                }
            }`);
        nginx = startCli(['-p', scratch(), '-c', 'nginx.conf', '-e', 'stderr'], { PATH: `${process.env.PATH}:/usr/sbin` }, ['nginx']);
        [server, browser] = await Promise.all([start(), launchWithProfile(scratch('chromium'), '--ignore-certificate-errors')]);
        await until(async () => (await ask(`${site}/boardside/health`, { ca: readFileSync(cert) })).status === 200);
        page = await browser.newPage();
    });
    after(() => Promise.all([browser?.close(), server?.stop(), nginx?.stop()]));
    const scratch = useScratch();

    it('asks for the token, says when it is wrong, and then opens the folder that was asked for', async () => {
        const address = `${site}/boardside/#${encodeURI(scratch('project'))}`;
        await page.goto(address);
        await submit(page, 'wrong');
        await page.getByRole('alert').getByText('That token is wrong').waitFor();
        await submit(page, TOKEN);
        await workbenchReady(page);
        await isLive(page);
        assert.equal(page.url(), address);
        assert.deepEqual((await browser.cookies()).map(({ path, httpOnly, secure }) => [path, httpOnly, secure]),
            [['/boardside', true, true]]);
    });

    it('shows webviews, of an extension in the backend and of one in the page', async () => {
        await showsWebview(page, 'flasher');
        await showsWebview(page, 'viewer');
    });

    it('downloads a file', async () => {
        await new MonitorPage(page).run('fileNavigator:toggle');
        await page.locator('#files').getByText('notes.txt').click({ button: 'right' });
        const [download] = await Promise.all([page.waitForEvent('download'), page.getByText('Download', { exact: true }).click()]);
        assert.equal(readFileSync(await download.path(), 'utf8'), 'downloaded');
        await new MonitorPage(page).run('boardside.deviceMonitor.open');
    });

    it('keeps the token from terminals', async () => {
        await runInTerminal(page, 'env > e; mv e env.txt');
        const environment = await until(() => readFileSync(scratch('project/env.txt'), 'utf8'));
        assert.ok(environment.includes('THEIA_CONFIG_DIR') && !environment.includes(TOKEN));
    });

    it('offers to sign in again after a restart, and the window then carries on', async () => {
        await server.stop();
        server = await start('--public-url', `${site}/kept`);
        const button = page.locator('.theia-notification-toasts').getByRole('button', { name: 'Sign In' });
        const [tab] = await Promise.all([browser.waitForEvent('page'), button.click()]);
        await submit(tab, TOKEN);
        await tab.locator('.theia-preload').waitFor();
        await tab.close();
        await page.bringToFront();
        await isLive(page);
    });

    it('opens the printed address where the proxy keeps the sub-path, drops its token, and signs out', async () => {
        await page.goto(server.url);
        await workbenchReady(page);
        await isLive(page);
        assert.equal(page.url().split('#')[0], `${site}/kept/`);
        await page.getByText('File', { exact: true }).click();
        await page.getByText('Sign Out', { exact: true }).click();
        await page.getByLabel('Token').waitFor();
        assert.equal((await page.goto(`${site}/kept/`)).status(), 401);
    });
});
