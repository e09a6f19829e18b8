import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import http from 'node:http';
import https from 'node:https';
import { createServer } from 'node:net';

export const WEBSOCKET = {
    path: '/socket.io/?EIO=4&transport=websocket',
    headers: { 'Connection': 'Upgrade', 'Upgrade': 'websocket', 'Sec-WebSocket-Version': '13', 'Sec-WebSocket-Key': `${'A'.repeat(22)}==` }
};

/** One request, with its path and headers just as they are given. A WebSocket that opens has the status 101. */
export async function ask(url: string, { body = undefined, ...options } = {}) {
    const request = (url.startsWith('https') ? https : http).request(url, { agent: false, ...options }).end(body);
    const [response, socket] = await Promise.race([once(request, 'response'), once(request, 'upgrade')]);
    const text = socket ? '' : Buffer.concat(await response.toArray()).toString();
    return { status: response.statusCode, headers: response.headers, text, socket: socket?.resume() };
}

export const openSocket = (url: string, headers = {}) => ask(url, { ...WEBSOCKET, headers: { ...WEBSOCKET.headers, ...headers } });

export const submitToken = (url: string, token: string) =>
    ask(url, { path: '/sign-in', method: 'POST', body: new URLSearchParams({ token }).toString() });

export const cookieFrom = async (url: string, options = {}) => (await ask(url, options)).headers['set-cookie'][0].split(';')[0];

export function makeCertificate(path: (name: string) => string, name: string, ...args: string[]) {
    const [cert, key] = [path(`${name}.crt`), path(`${name}.key`)];
    execFileSync('openssl', ['req', '-x509', '-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-subj', '/CN=Boardside test',
        '-addext', 'subjectAltName=DNS:lab.example.org,DNS:localhost,IP:127.0.0.1', '-out', cert, '-keyout', key,
        ...args.length > 0 ? args : ['-nodes']], { stdio: 'pipe' });
    return { cert, key };
}

/** Below the range that the system hands out by itself, and apart from those of the specs that run alongside. */
let nextPort = 20_000 + process.pid % 1000 * 10;

/** One that nothing takes before it is used. */
export async function freePort(): Promise<number> {
    const port = nextPort++;
    const server = createServer().listen(port, '127.0.0.1');
    return once(server, 'listening').then(() => once(server.close(), 'close').then(() => port), freePort);
}
