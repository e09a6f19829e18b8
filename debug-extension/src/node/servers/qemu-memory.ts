import { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { LiveMemory, Memory, MemoryFault } from '../remote/memory';

/** QEMU's qtest protocol, which reaches the memory of a running machine, peripherals included. Where nothing is mapped it reads zeros. */
export class QemuMemory implements LiveMemory, Memory {
    readonly halts = false;
    private readonly waiting: ((reply: string) => void)[] = [];

    constructor(private readonly socket: Promise<Socket>) {
        void socket.then(connected => {
            createInterface(connected).on('line', line => this.waiting.shift()?.(line)).on('error', () => undefined);
            connected.on('close', () => this.waiting.splice(0).forEach(answer => answer('')));
        });
    }

    visit<T>(action: (memory: Memory) => Promise<T>): Promise<T> {
        return action(this);
    }

    async read(address: number, length: number): Promise<Buffer> {
        return length === 0 ? Buffer.alloc(0) : Buffer.from((await this.ask('read', address, length)).slice('OK 0x'.length), 'hex');
    }

    async write(address: number, bytes: Uint8Array): Promise<void> {
        if (bytes.length > 0) {
            await this.ask('write', address, bytes.length, ` 0x${Buffer.from(bytes).toString('hex')}`);
        }
    }

    private async ask(command: string, address: number, length: number, data = ''): Promise<string> {
        // QEMU aborts on a number that it cannot parse.
        if (!Number.isSafeInteger(address) || address < 0 || address + length > 2 ** 32) {
            throw new MemoryFault(address);
        }
        const socket = await this.socket;
        const reply = socket.destroyed ? '' : await new Promise<string>(resolve => {
            this.waiting.push(resolve);
            // Reads that are asked for together travel together.
            socket.cork();
            socket.write(`${command} ${address} ${length}${data}\n`);
            process.nextTick(() => socket.uncork());
        });
        if (!reply.startsWith('OK')) {
            throw reply ? new MemoryFault(address) : new Error('QEMU has ended.');
        }
        return reply;
    }
}
