import { INTERRUPT, PacketReader, framed, resumes } from '../../common/gdb/remote-packets';
import { RemoteClient } from '../remote/remote-client';
import { Turns } from '../turns';

const PC = 'pf';

/** What each client is told without asking QEMU: that it has one core, which is one thread. */
const OWN_ANSWERS: readonly [RegExp, string][] = [
    [/^qSupported/, 'PacketSize=1000;qXfer:features:read+;vContSupported+'], [/^vCont\?/, 'vCont;c;C;s;S'], [/^qfThreadInfo/, 'm1'],
    [/^qsThreadInfo/, 'l'], [/^qC$/, 'QC1'], [/^qAttached/, '1'], [/^[HT!]/, 'OK']
];

interface Core {
    /** QEMU's name for it. */
    readonly thread: string;
    /** Its breakpoints and watchpoints, as in a `Z` packet. QEMU sets each on every core. */
    readonly points: string[];
    motion?: { readonly action: 'c' | 's'; readonly from?: string; readonly end: (reply: string) => void };
}

/** QEMU takes one client, and halts all its cores together. This gives each core a client of its own, and lets it run by itself. */
export class QemuCores {
    private readonly turns = new Turns();
    private running?: Promise<string>;

    private constructor(private readonly qemu: RemoteClient, private readonly cores: readonly Core[]) { }

    static async split(qemu: RemoteClient, count: number): Promise<QemuCores> {
        await qemu.greet('qSupported:multiprocess+');
        for (let cluster = 2; cluster <= count; cluster++) {
            await qemu.ask(`vAttach;${cluster}`);
        }
        const threads = await qemu.listThreads();
        if (threads.length < count) {
            throw new Error(`QEMU's machine has ${threads.length} of the ${count} cores in launch.json. Mend "cores" or "machine".`);
        }
        return new QemuCores(qemu, threads.slice(0, count).map(thread => ({ thread, points: [] })));
    }

    /** Returns what takes the client's bytes. */
    serve(index: number, send: (bytes: string) => void): (bytes: string) => void {
        const core = this.cores[index];
        const reader = new PacketReader({
            onPacket: packet => {
                send('+');
                // Its own client reports the loss of QEMU.
                this.answer(core, packet, output => send(framed(output))).then(reply => send(framed(reply)), () => undefined);
            },
            onDamage: () => send('-'),
            onSignal: signal => signal === INTERRUPT && this.whileStopped(async () => this.finish(core, 'T02')).catch(() => undefined)
        });
        return bytes => reader.push(bytes);
    }

    private async answer(core: Core, packet: string, onOutput: (packet: string) => void): Promise<string> {
        const own = OWN_ANSWERS.find(([pattern]) => pattern.test(packet))?.[1];
        if (own !== undefined) {
            return own;
        }
        if (resumes(packet)) {
            const action = /^(vCont;)?s/i.test(packet) ? 's' : 'c';
            return new Promise((end, fail) => void this.whileStopped(async () =>
                core.motion = { action, end, from: action === 's' ? await this.ask(core, PC) : undefined }).catch(fail));
        }
        return this.whileStopped(async () => {
            if (/^[?D]/.test(packet)) {
                core.motion = packet === '?' ? undefined : { action: 'c', end: () => undefined };
                return packet === '?' ? 'T05thread:1;' : 'OK';
            }
            if (packet.startsWith('Z')) {
                core.points.push(packet.slice(1));
            } else if (packet.startsWith('z') && core.points.includes(packet.slice(1))) {
                core.points.splice(core.points.indexOf(packet.slice(1)), 1);
            }
            return this.ask(core, packet.replace(/^(qThreadExtraInfo,).*/, `$1${core.thread}`), onOutput);
        });
    }

    private async ask({ thread }: Core, packet: string, onOutput?: (packet: string) => void): Promise<string> {
        await this.qemu.exchange(`Hg${thread}`);
        return this.qemu.exchange(packet, onOutput);
    }

    private whileStopped<T>(action: () => Promise<T>): Promise<T> {
        return this.turns.take(async () => {
            const { running } = this;
            if (running) {
                this.running = undefined;
                this.qemu.interrupt();
                await this.takeStop(await running);
            }
            const result = await action();
            this.resume();
            return result;
        });
    }

    private resume(): void {
        const actions = this.cores.flatMap(({ thread, motion }) => motion ? [`${motion.action}:${thread}`] : []);
        if (actions.length > 0) {
            const running = this.running = this.qemu.exchange(`vCont;${actions.join(';')}`);
            running.then(() => this.running === running && this.whileStopped(async () => undefined)).catch(() => undefined);
        }
    }

    private async takeStop(reply: string): Promise<void> {
        const trapped = reply.startsWith('T05') ? this.cores.find(({ thread }) => reply.includes(`thread:${thread};`)) : undefined;
        for (const core of this.cores) {
            if (core === trapped && await this.isOwnTrap(core, reply)) {
                this.finish(core, `T05${/[ar]?watch:\w+;/.exec(reply)?.[0] ?? ''}`);
                continue;
            }
            if (core === trapped) {
                await this.stepOverOthersPoint(core);
            }
            if (core.motion?.action === 's' && await this.ask(core, PC) !== core.motion.from) {
                this.finish(core, 'T05');
            }
        }
    }

    private async isOwnTrap(core: Core, reply: string): Promise<boolean> {
        const watched = /watch:(\w+)/.exec(reply)?.[1];
        if (!watched && core.motion?.action === 's') {
            return true;
        }
        const address = watched ? parseInt(watched, 16) : Buffer.from(await this.ask(core, PC), 'hex').readUInt32LE();
        return core.points.some(point => parseInt(point.split(',')[1], 16) === address);
    }

    private async stepOverOthersPoint(core: Core): Promise<void> {
        const points = this.cores.flatMap(other => other === core ? [] : other.points);
        for (const packet of [...points.map(point => `z${point}`), `vCont;s:${core.thread}`, ...points.map(point => `Z${point}`)]) {
            await this.qemu.exchange(packet);
        }
    }

    private finish(core: Core, reply: string): void {
        core.motion?.end(`${reply}thread:1;`);
        core.motion = undefined;
    }
}
