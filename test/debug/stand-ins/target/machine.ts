import { ChildProcess, spawn } from 'node:child_process';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { Duplex } from 'node:stream';
import { frame, hex, packetReader } from '../protocol/packets';

const FD = { gdb: 3, qmp: 4, uart: 5, state: 6 };

type Channel = 'bus' | 'gdb' | 'qmp';

/** A QEMU with no firmware. Its qtest protocol is the debug port's bus: it works on a running machine, and reaches every register. */
export class Machine {
    readonly uart: Duplex;
    private readonly child: ChildProcess;
    private readonly streams: Record<Channel, NodeJS.WritableStream>;
    private readonly waiting: Record<Channel, ((reply: string | Error) => void)[]> = { bus: [], gdb: [], qmp: [] };
    private readonly stateFile: number;
    private readonly ended: Promise<void>;
    private failure?: Error;

    static async start(name: string) {
        const machine = new Machine(name);
        await machine.execute('qmp_capabilities');
        // The stub numbers registers as its description does only once that has been read.
        await machine.request('qXfer:features:read:target.xml:0,1');
        return machine;
    }

    private constructor(name: string) {
        // Nameless, so that nothing is left however this process ends. For the same reason setpriv ties QEMU's life to it.
        const folder = mkdtempSync(join(tmpdir(), 'boardside-qemu-'));
        this.stateFile = openSync(join(folder, 'state'), 'w+');
        rmSync(folder, { recursive: true });
        this.child = spawn('setpriv', [
            '--pdeathsig', 'KILL', 'qemu-system-arm', '-machine', name, '-accel', 'tcg', '-nodefaults', '-display', 'none', '-S',
            ...['gdb', 'qmp', 'uart'].flatMap(id => ['-chardev', `socket,id=${id},fd=${FD[id]}`]),
            '-qtest', 'stdio', '-qtest-log', 'none', '-gdb', 'chardev:gdb', '-mon', 'qmp,mode=control', '-serial', 'chardev:uart'
        ], { stdio: ['pipe', 'pipe', 'pipe', 'pipe', 'pipe', 'pipe', this.stateFile] });

        let errors = '';
        const [bus, busReplies, stderr, gdb, qmp, uart] = this.child.stdio as unknown as Duplex[];
        [this.child, bus, gdb, qmp, uart].forEach(source => source.on('error', error => errors += error.message));
        stderr.on('data', data => errors += data);
        this.streams = { bus, gdb, qmp };
        this.uart = uart.resume();
        const answer = (channel: Channel) => (reply: string) => this.waiting[channel].shift()?.(reply);
        gdb.on('data', packetReader(answer('gdb')));
        createInterface(busReplies).on('line', answer('bus'));
        createInterface(qmp).on('line', line => /^\{"(return|error)"/.test(line) && answer('qmp')(line)).on('error', () => undefined);
        this.ended = new Promise(done => this.child.on('close', () => {
            const failure = this.failure = new Error(`QEMU has ended. ${errors}`);
            Object.values(this.waiting).flat().forEach(fail => fail(failure));
            closeSync(this.stateFile);
            done();
        }));
    }

    async read(address: number, length: number) {
        return Buffer.from(length ? (await this.ask('bus', `b64read 0x${hex(address)} ${length}\n`)).slice('OK '.length) : '', 'base64');
    }

    async write(address: number, bytes: Buffer) {
        if (bytes.length) {
            await this.ask('bus', `b64write 0x${hex(address)} ${bytes.length} ${bytes.toString('base64')}\n`);
        }
    }

    async readWord(address: number) {
        return (await this.read(address, 4)).readUInt32LE();
    }

    async writeWord(address: number, value: number) {
        await this.ask('bus', `writel 0x${hex(address)} ${value}\n`);
    }

    /** Asks QEMU's GDB stub, which any byte stops. */
    request(packet: string) {
        return this.ask('gdb', frame(packet));
    }

    interrupt() {
        this.streams.gdb.write('\x03');
    }

    /** The state of every device, as QEMU saves it for a migration. The machine must be stopped. */
    async saveState() {
        await this.execute('xen-save-devices-state', { filename: `/proc/self/fd/${FD.state}`, live: false });
        return readFileSync(`/proc/self/fd/${this.stateFile}`);
    }

    async stop() {
        this.child.kill('SIGKILL');
        await this.ended;
    }

    private async execute(command: string, args = {}) {
        const { error } = JSON.parse(await this.ask('qmp', `${JSON.stringify({ execute: command, arguments: args })}\n`));
        if (error) {
            throw new Error(error.desc);
        }
    }

    private ask(channel: Channel, question: string | Buffer) {
        return new Promise<string>((succeed, fail) => {
            if (this.failure) {
                return fail(this.failure);
            }
            this.waiting[channel].push(reply => reply instanceof Error ? fail(reply) : succeed(reply));
            this.streams[channel].write(question);
        });
    }
}
