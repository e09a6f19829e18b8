import { Socket } from 'node:net';
import { Link, LinkListener } from '@boardside/device-monitor-extension/lib/node/link/link';
import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { LOOPBACK, listen } from '../remote/loopback';
import { PrivateSocket, listenPrivately } from '../remote/private-socket';
import { OpenLink, RemoteClient } from '../remote/remote-client';
import { warnOfNoTrace } from '../trace/no-trace';
import { QemuLog } from '../trace/qemu-log';
import { QemuCores } from './qemu-cores';
import { QEMU_DIALECT, resetQemu } from './qemu-dialect';
import { QemuMemory } from './qemu-memory';
import { Endpoint, ServerContext } from './server-kind';
import { findServer, option, startProgram } from './server-program';

const PROGRAMS = ['qemu-system-arm'];
const SEMIHOSTING = ['-semihosting-config', 'enable=on,target=native'];
const MAX_UNSENT_BYTES = 2 ** 16;

/** QEMU connects to us, so there is no port to find free and no moment to wait for. */
export async function startQemu(context: ServerContext): Promise<Endpoint> {
    const { launch, resources, channels } = context;
    const { executable, machine, cpu, loadFiles, serverArgs = [] } = launch;
    const [gdb, memory, serial] = await Promise.all([0, 1, 2].map(() => listenPrivately(resources)));
    const to = ({ address, isPath }: PrivateSocket): string => isPath ? `unix:${address}` : `tcp:${address},nodelay=on`;
    const given = (name: string): boolean => serverArgs.some(arg => new RegExp(`^--?${name}`).test(arg));

    const uart = given('serial') ? undefined : await channels.open('QEMU UART', launch.monitor === 'uart');
    if (uart) {
        void serial.socket.then(socket => {
            socket.on('data', bytes => uart.takeFromTarget(bytes));
            uart.sendToTarget = bytes => socket.writableLength < MAX_UNSENT_BYTES && socket.write(bytes);
        });
    }
    const args = [
        ...option('-machine', machine), ...option('-cpu', cpu), '-display', 'none', '-monitor', 'none', '-S', '-kernel', executable,
        '-gdb', `${to(gdb)},server=off`, '-qtest', to(memory), '-qtest-log', 'none', ...given('accel') ? [] : ['-accel', 'tcg'],
        ...uart ? ['-serial', to(serial)] : [], ...given('semihosting') ? [] : SEMIHOSTING, ...serverArgs
    ];
    const log = launch.swoConfig && await openLog(context);
    const program = startProgram(context, 'QEMU', PROGRAMS, log?.addTo(args) ?? args);
    const openLink: OpenLink = async listener => toLink(await gdb.socket, listener);
    return {
        name: 'QEMU',
        program,
        log,
        emulated: true,
        uart: uart?.device,
        liveMemory: new QemuMemory(memory.socket),
        // It has the executable already.
        dialect: loadFiles ? QEMU_DIALECT : { ...QEMU_DIALECT, reset: resetQemu, program: async () => undefined },
        ...launch.cores?.length ? await splitCores(context, openLink, launch.cores.length) : { openLink }
    };
}

async function openLog(context: ServerContext): Promise<QemuLog | undefined> {
    const { launch, reporter, resources } = context;
    if (!reporter.isIde) {
        reporter.print('There is no trace: QEMU has no trace hardware, and only the Boardside IDE makes a trace from its log.\n');
        return undefined;
    }
    return QemuLog.create(findServer(launch, 'QEMU', PROGRAMS), launch, resources).catch(warnOfNoTrace(context));
}

/** The first core is ours, and the others are served to their own sessions. */
async function splitCores(
    { launch, resources }: ServerContext,
    openQemu: OpenLink,
    others: number
): Promise<Pick<Endpoint, 'openLink' | 'otherCores'>> {
    const listeners = await Promise.all(Array.from({ length: others }, () => listen()));
    listeners.forEach(({ server }) => resources.add(() => server.close()));
    return {
        otherCores: listeners.map(({ port }) => `${LOOPBACK}:${port}`),
        async openLink(listener) {
            const qemu = await RemoteClient.open('QEMU', openQemu, launch.silenceTimeout * 1000);
            resources.add(() => qemu.close());
            const cores = await QemuCores.split(qemu, others + 1);
            listeners.forEach(({ server }, index) => server.on('connection', socket => {
                socket.setEncoding('latin1').on('data', cores.serve(index + 1, bytes => socket.write(bytes, 'latin1')));
                void qemu.lost.then(() => socket.destroy());
                resources.add(() => socket.destroy());
            }));
            const take = cores.serve(0, bytes => listener.onData(Buffer.from(bytes, 'latin1')));
            return {
                write: async bytes => queueMicrotask(() => take(Buffer.from(bytes).toString('latin1'))),
                close: async () => undefined
            };
        }
    };
}

function toLink(socket: Socket, listener: LinkListener): Link {
    socket.on('data', bytes => listener.onData(bytes));
    socket.on('close', () => listener.onLost(new DeviceError('unplugged', 'QEMU closed the connection.')));
    return { write: async bytes => void socket.write(bytes), close: async () => void socket.removeAllListeners('close').destroy() };
}
