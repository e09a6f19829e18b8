import { expanded, hex } from '../../common/gdb/remote-packets';
import { RemoteRegister } from './register-view';
import { RemoteClient } from './remote-client';

const CHANGES_REGISTERS = /^([GPH]|qRcmd)/;

/** The core's registers as they last went by, for as long as nothing can have changed them. */
export class CoreRegisters {
    /** Known once GDB has seen the target. */
    layout: readonly RemoteRegister[] = [];
    private digits = '';

    constructor(private readonly remote: RemoteClient) { }

    overhear(packet: string, reply: string): void {
        this.digits = packet === 'g' ? expanded(reply) : CHANGES_REGISTERS.test(packet) ? '' : this.digits;
    }

    forget(): void {
        this.digits = '';
    }

    get(name: string): number | undefined {
        const register = this.layout.find(candidate => candidate.name === name);
        const bytes = Buffer.from(register ? this.digitsOf(register) : '', 'hex');
        return bytes.length === 4 ? bytes.readUInt32LE() : undefined;
    }

    async readPc(): Promise<number | undefined> {
        this.digits = await this.remote.ask('g');
        return this.get('pc');
    }

    /** So that GDB need not ask for them. */
    forStopReply(): string {
        return this.layout.map(register => this.digitsOf(register) && `${hex(register.number, 2)}:${this.digitsOf(register)};`).join('');
    }

    private digitsOf({ offset, size }: RemoteRegister): string {
        const digits = this.digits.slice(offset * 2, (offset + size) * 2);
        return digits.length === size * 2 && !digits.includes('x') ? digits : '';
    }
}
