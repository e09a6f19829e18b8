import { once } from 'node:events';
import { connect } from 'node:net';
import { DeviceError, messageOf } from '../../common/device-error';
import { Link, LinkListener, LinkOptions } from './link';

const CONNECT_TIMEOUT_MS = 5000;
const KEEP_ALIVE_MS = 5000;

const NO_SUCH_HOST = 'its host name is unknown. Check the spelling, or give the IP address';
const CONNECT_FAILURES: Record<string, string> = {
    ECONNREFUSED: 'nothing listens there. Start the server, or check the port number',
    ENOTFOUND: NO_SUCH_HOST,
    EAI_AGAIN: NO_SUCH_HOST,
    ABORT_ERR: `it did not answer within ${CONNECT_TIMEOUT_MS / 1000} s. Check that it is on and on this network`
};

export async function openTcpLink({ device }: LinkOptions, listener: LinkListener, defaultPort?: number): Promise<Link> {
    const socket = connect({ ...parseAddress(device, defaultPort), noDelay: true, keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS });
    try {
        await once(socket, 'connect', { signal: AbortSignal.timeout(CONNECT_TIMEOUT_MS) });
    } catch (error) {
        socket.destroy();
        const cause = CONNECT_FAILURES[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error);
        throw new DeviceError('missing', `Cannot connect to ${device}: ${cause}.`);
    }
    const onClose = (): void => listener.onLost(new DeviceError('unplugged', `${device} closed the connection.`));
    socket.on('data', chunk => listener.onData(chunk));
    socket.on('error', () => socket.destroy());
    socket.on('close', onClose);
    return {
        write: bytes => new Promise(resolve => socket.write(bytes, () => resolve())),
        pauseUntil(ready) {
            socket.pause();
            void ready.finally(() => socket.resume());
        },
        close: async () => {
            socket.off('close', onClose);
            socket.destroySoon();
        }
    };
}

function parseAddress(device: string, defaultPort?: number): { host: string; port: number } {
    const match = /^\w+:\/\/(?:\[([^\]]+)\]|([^:/]+))(?::(\d{1,5}))?\/?$/.exec(device);
    const port = Number(match?.[3] ?? defaultPort);
    if (!match || !(port >= 1 && port <= 65535)) {
        throw new DeviceError('bad-request', `"${device}" needs a host and a port from 1 to 65535, as in tcp://127.0.0.1:4000.`);
    }
    return { host: match[1] ?? match[2], port };
}
