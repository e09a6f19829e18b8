import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { AddressInfo, createServer, isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import { toProfile } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { ACCESS_VARIABLE, AccessSettings, START_TOKEN_MINUTES } from '@boardside/product-extension/lib/node/sign-in/access-settings';
import { randomSecret } from '@boardside/product-extension/lib/node/sign-in/secrets';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { TlsOptions, readTls } from '../serve/tls';
import { takeToken } from '../serve/token';

/** From the bundle in `cli/dist`. */
const BACKEND = resolve(__dirname, '../../browser-app/lib/backend/main.js');
const EVERY_ADDRESS = ['0.0.0.0', '::'];

interface ServeOptions extends TlsOptions {
    readonly host: string;
    readonly port: number;
    readonly tokenFile?: string;
    readonly publicUrl?: string[];
    readonly device?: string;
    readonly baud: number;
}

const warn = (message: string): void => void process.stderr.write(`boardside: warning: ${message}\n`);

export async function serve(folder: string | undefined, options: ServeOptions): Promise<void> {
    const { host, port, publicUrl: publicUrls = [], device, baud } = options;
    if (!existsSync(BACKEND)) {
        throw new Error('The IDE has not been built. Run "npm run build" in the Boardside folder.');
    }
    if (folder !== undefined && !existsSync(folder)) {
        throw cannot(`open ${folder}`, { code: 'ENOENT' });
    }
    const [chosen, tls, printedToken] = [await takeToken(options.tokenFile, warn), await readTls(options, warn), randomSecret()];
    const listeningAddress = await tryAddress(host, port);
    if (!tls && !/^(127\.|::1$|::ffff:127\.)/.test(listeningAddress)) {
        warn(`it listens on ${host} without TLS, so anybody on the network between here and a browser can read the token and get a ` +
            'shell. Add --tls-cert and --tls-key, or let only a proxy with TLS reach this port.');
    }
    const access: AccessSettings = { secret: chosen?.token ?? printedToken, startToken: chosen && printedToken, publicUrls, tls };
    process.env[ACCESS_VARIABLE] = JSON.stringify(access);
    const address = await startBackend([
        ...folder === undefined ? [] : [resolve(folder)],
        `--hostname=${host}`, `--port=${port}`, '--log-level=error',
        ...device === undefined ? [] : [`--device=${device}`, `--device-profile=${JSON.stringify(toProfile(options, baud))}`]
    ]);
    const shownHost = EVERY_ADDRESS.includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
    const url = publicUrls[0] ?? `${tls ? 'https' : 'http'}://${shownHost}:${address.port}/`;
    process.stdout.write(`Boardside is ready at ${url}?token=${printedToken}\n`);
    if (chosen) {
        process.stderr.write(`That address signs in for ${START_TOKEN_MINUTES} minutes. The token in ${chosen.source} always does.\n`);
    }
}

/** Resolves to the IP address. The backend would end with a stack trace. */
async function tryAddress(host: string, port: number): Promise<string> {
    const server = createServer().listen(port, host);
    await once(server, 'listening').catch(error => Promise.reject(cannot(`listen on ${host}:${port}`, error)));
    const { address } = server.address() as AddressInfo;
    await once(server.close(), 'close');
    return address;
}

/** In this process, so that a signal reaches the backend and nothing is left behind. */
function startBackend(args: string[]): Promise<AddressInfo> {
    process.argv = [process.execPath, BACKEND, ...args];
    // Theia exits with 1 even when it was asked to stop.
    ['SIGINT', 'SIGTERM'].forEach(signal => process.once(signal, () => process.once('exit', () => process.exitCode = 0)));
    // Theia reports its start-up before it has read the log level.
    console.debug = console.info = console.log = () => undefined;
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    require(BACKEND);
    return (globalThis as unknown as { serverAddress: Promise<AddressInfo> }).serverAddress;
}
