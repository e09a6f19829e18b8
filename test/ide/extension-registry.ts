import { strToU8, zipSync } from 'fflate';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';
import { MonitorPage } from '../support/monitor-page';
import { eventually } from '../support/until';

const ENGINES = { vscode: '^1.80.0' };

/** The extension `acme.<name>`, which puts "<name> is active" in the status bar, and has a command that opens a webview. */
export const buildVsix = (name, entry: 'main' | 'browser' = 'main') => zipSync({
    'extension.vsixmanifest': strToU8('<PackageManifest Version="2.0.0"/>'),
    'extension/package.json': strToU8(JSON.stringify({
        name, publisher: 'acme', version: '1.0.0', engines: ENGINES, [entry]: 'main.js', activationEvents: ['*'],
        contributes: { commands: [{ command: `${name}.show`, title: `Show ${name}` }] }
    })),
    'extension/page.js': strToU8(`document.querySelector('h1').textContent = 'Page of ${name}';`),
    'extension/main.js': strToU8(`
        const { Uri, commands, window } = require('vscode');
        exports.activate = ({ extensionUri }) => {
            commands.registerCommand('${name}.show', () => {
                const { webview } = window.createWebviewPanel('${name}', '${name}', 1, { enableScripts: true });
                webview.html = '<h1></h1><script src="' + webview.asWebviewUri(Uri.joinPath(extensionUri, 'page.js')) + '"></script>';
            });
            window.setStatusBarMessage('${name} is active');
        };`)
});

/** Its text comes from a script among the extension's files. */
export async function showsWebview(page, name) {
    const window = new MonitorPage(page);
    // The command is there once the extension has loaded.
    await eventually(() => window.run(`${name}.show`));
    await page.frameLocator('iframe.webview:visible').frameLocator('#active-frame').getByText(`Page of ${name}`).waitFor();
    await window.run('core.close.all.main.tabs');
}

/** As much of Open VSX as Theia uses, on loopback, with the one extension `acme.<name>`. */
export async function startRegistry(name) {
    const requests: string[] = [];
    const server = createServer((request, response) => {
        requests.push(request.url!);
        const { pathname, searchParams } = new URL(request.url!, url);
        if (pathname.endsWith('.vsix')) {
            response.end(buildVsix(name));
            return;
        }
        const wanted = searchParams.get('extensionId') ?? searchParams.get('query');
        const extensions = `acme.${name}`.includes(wanted!) ? [{
            namespace: 'acme', name, displayName: name, version: '1.0.0', engines: ENGINES,
            verified: true, publishedBy: { loginName: 'acme' }, files: { download: `${url}/acme.${name}-1.0.0.vsix` }
        }] : [];
        response.setHeader('Content-Type', 'application/json');
        response.end(JSON.stringify({ offset: 0, totalSize: extensions.length, extensions }));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const { port } = server.address() as AddressInfo;
    const url = `http://127.0.0.1:${port}`;
    return { url, port, requests, stop: () => server.close().closeAllConnections() };
}
