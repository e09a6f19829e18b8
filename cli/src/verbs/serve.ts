import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { AddressInfo, createServer, isIPv6 } from 'node:net';
import { resolve } from 'node:path';
import { toProfile } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { cannot } from '../failure';

const BACKEND = resolve(__dirname, '../../../browser-app/lib/backend/main.js');
const EVERY_ADDRESS = ['0.0.0.0', '::'];

interface ServeOptions {
    readonly host: string;
    readonly port: number;
    readonly device?: string;
    readonly baud: number;
}

export async function serve(folder: string | undefined, options: ServeOptions): Promise<void> {
    const { host, port, device, baud } = options;
    if (!existsSync(BACKEND)) {
        throw new Error('The IDE has not been built. Run "npm run build" in the Boardside folder.');
    }
    if (folder !== undefined && !existsSync(folder)) {
        throw cannot(`open ${folder}`, { code: 'ENOENT' });
    }
    await checkAddress(host, port);
    const address = await startBackend([
        ...folder === undefined ? [] : [resolve(folder)],
        `--hostname=${host}`, `--port=${port}`, '--log-level=error',
        ...device === undefined ? [] : [`--device=${device}`, `--device-profile=${JSON.stringify(toProfile(options, baud))}`]
    ]);
    const shownHost = EVERY_ADDRESS.includes(host) ? 'localhost' : isIPv6(host) ? `[${host}]` : host;
    process.stdout.write(`Boardside is ready at http://${shownHost}:${address.port}/\n`);
}

/** The backend would end with a stack trace. */
async function checkAddress(host: string, port: number): Promise<void> {
    const server = createServer().listen(port, host);
    await once(server, 'listening').catch(error => Promise.reject(cannot(`listen on ${host}:${port}`, error)));
    await once(server.close(), 'close');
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
