import { setTimeout } from 'node:timers/promises';
import { unlessRefused } from '../gdb/gdb';
import { isFree } from '../remote/loopback';
import { OpenLink, RemoteClient } from '../remote/remote-client';
import { resetThroughCore } from './core-reset';
import { QEMU_DIALECT } from './qemu-dialect';
import { Dialect, Endpoint, ServerContext } from './server-kind';
import { RETRY_MS, START_PATIENCE, ServerProgram, linkTo, linkWhenReady, startProgram } from './server-program';

const TAKEN_PORT_PATIENCE_MS = 3000;

const ANY_SERVER: Dialect = {
    async reset(target) {
        if (await target.gdb.console('monitor reset halt').catch(unlessRefused) === undefined) {
            await resetThroughCore(target);
        }
    },
    resumeCommand: 'monitor resume'
};

export async function findDialect(remote: RemoteClient): Promise<Dialect> {
    return (await remote.ask('qqemu.sstepbits')).startsWith('ENABLE') ? QEMU_DIALECT : ANY_SERVER;
}

/** `HOST:PORT`, `:PORT` or a bare port as a device. Anything else is a serial path. */
export function toDevice(address: string): string {
    const [, host, port] = /^(?:tcp:(?:\/\/)?)?(?:([\w.-]*|\[[\da-f:]+\]):)?(\d+)$/i.exec(address.trim()) ?? [];
    return port ? `tcp://${host || 'localhost'}:${port}` : address.trim().replace(/^\\\\\.\\/, '');
}

/** A server at a given address. It is started first where the configuration has its whole command line. */
export async function openExternalServer(context: ServerContext, known?: ServerProgram): Promise<Endpoint> {
    const { gdbTarget, serverpath, serverArgs = [], cores, pname } = context.launch;
    if (!gdbTarget) {
        throw new Error('"gdbTarget" is missing. Give the GDB server\'s HOST:PORT, such as "localhost:3333".');
    }
    const device = toDevice(gdbTarget);
    const otherCores = cores?.map((_, index) => gdbTarget.replace(/\d+$/, port => String(Number(port) + index + 1)));
    const server = { name: `The GDB server at ${gdbTarget}`, dialect: known?.dialect, otherCores };
    if (!serverpath) {
        return { ...server, openLink: pname ? linkToAnothersServer(context, device) : linkTo(device) };
    }
    const localPort = /^tcp:\/\/(?:localhost|127\.0\.0\.1):(\d+)$/i.exec(device)?.[1];
    const taken = localPort && !await isFree(Number(localPort));
    const program = startProgram(context, serverpath, known?.programs ?? [], serverArgs);
    if (taken) {
        // Whoever has the port must not be mistaken for our server, and be programmed.
        await Promise.race([program.ended, setTimeout(TAKEN_PORT_PATIENCE_MS, undefined, { ref: false })]);
        throw new Error(`Another program has port ${localPort}. Stop it, or give ${serverpath} another port.${program.lastWords}`);
    }
    return { ...server, program, openLink: linkWhenReady(context, program, device, known?.ready) };
}

/** The session of the first core starts the server, maybe at this very moment. */
function linkToAnothersServer({ launch, resources }: ServerContext, device: string): OpenLink {
    return async listener => {
        const deadline = Date.now() + launch.silenceTimeout * START_PATIENCE * 1000;
        for (; ; await setTimeout(RETRY_MS)) {
            resources.throwIfReleased();
            try {
                return await linkTo(device)(listener);
            } catch (error) {
                if (Date.now() > deadline) {
                    throw error;
                }
            }
        }
    };
}
