import { strToU8, zipSync } from 'fflate';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { AddressInfo } from 'node:net';

const ENGINES = { vscode: '^1.80.0' };

/** The extension `acme.<name>`, which puts "<name> is active" in the status bar, and has a command that opens a webview. */
export const buildVsix = name => zipSync({
    'extension.vsixmanifest': strToU8('<PackageManifest Version="2.0.0"/>'),
    'extension/package.json': strToU8(JSON.stringify({
        name, publisher: 'acme', version: '1.0.0', engines: ENGINES, main: 'main.js', activationEvents: ['*'],
        contributes: { commands: [{ command: `${name}.show`, title: `Show ${name}` }] }
    })),
    'extension/main.js': strToU8(`
        const { commands, window } = require('vscode');
        exports.activate = () => {
            commands.registerCommand('${name}.show', () => {
                window.createWebviewPanel('${name}', '${name}', 1).webview.html = '<h1>Page of ${name}</h1>';
            });
            window.setStatusBarMessage('${name} is active');
        };`)
});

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
