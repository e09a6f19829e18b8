import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { Socket, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Resources } from '../resources';
import { LOOPBACK, listen } from './loopback';

/** A socket's path has about 100 bytes, and QEMU's options and GDB's command give meaning to some characters. */
const USABLE_FOLDER = /^\/[\w/.-]{1,64}$/;

export interface PrivateSocket {
    /** A path, or HOST:PORT. */
    readonly address: string;
    readonly isPath: boolean;
    readonly socket: Promise<Socket>;
}

/** For one program of ours to connect to. A Unix socket is quicker, and no other user can reach it. A port closes behind the first. */
export async function listenPrivately(resources: Resources): Promise<PrivateSocket> {
    const folder = USABLE_FOLDER.test(tmpdir()) ? mkdtempSync(join(tmpdir(), 'boardside-')) : undefined;
    const { server, port } = folder ? { server: createServer().listen(join(folder, 's')), port: 0 } : await listen();
    const close = (): void => {
        server.close();
        if (folder) {
            rmSync(folder, { recursive: true, force: true });
        }
    };
    resources.add(close);
    const socket = new Promise<Socket>(resolve => server.once('connection', first => {
        close();
        resolve(first.on('error', () => first.destroy()));
    }));
    if (!server.listening) {
        await once(server, 'listening');
    }
    return { address: folder ? join(folder, 's') : `${LOOPBACK}:${port}`, isPath: folder !== undefined, socket };
}
