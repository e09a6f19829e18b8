import { fromHex, textToHex } from '../protocol/packets';
import { okOr, sharedRules, STOPPED, stopReply } from '../protocol/rules';
import { follow, Rule, Session } from '../protocol/session';
import { Core } from '../target/core';
import { CFSR, HFSR, VECTOR_CATCHES } from '../target/vector-catch';
import { Monitor, MonitorOptions } from './monitor';
import { Rtt } from './rtt';

const DEMCR_TRACE = 1 << 24;
const HFSR_FORCED = 1 << 30;

/** What is answered in place of the usual while no target is attached. */
const UNATTACHED: [RegExp, string][] = [
    [/^(?:[gGmMpPXZz]|vFlash)/, 'EFF'],
    [/^[cCs]/, 'X1D'],
    [/^\?/, 'W00'],
    [/^(?:qCRC|qAttached|vCont;)/, 'E01'],
    [/^qfThreadInfo/, 'l']
];

/** How version 2.0.0 of a Black Magic Probe's firmware deals with GDB. */
export class Firmware {
    readonly session: Session;
    readonly monitor: Monitor;
    /** Found by the last scan. They are all the one core. */
    targets: string[] = [];
    /** Numbers in that list, from 1. */
    attached?: number;
    private lastAttached?: number;
    /** Written to DEMCR at every attach. */
    demcr = 0;
    private programming = false;
    private readonly rules: Rule[];

    constructor(readonly core: Core, readonly rtt: Rtt, write: (bytes: Buffer) => void, options: MonitorOptions) {
        this.session = new Session(core, write, { answer: packet => this.answer(packet), stopReply: () => this.stopReply() });
        this.monitor = new Monitor(this, options);
        // The firmware takes the number in p and P for an index into the words of g. So xpsr and all after it miss.
        const wordAt = (number: string, block: Buffer) => block.subarray(4 * fromHex(number), 4 * fromHex(number) + 4);
        this.rules = [
            [/^qRcmd,(.*)/, async command => {
                const succeeded = await this.monitor.run(Buffer.from(command, 'hex').toString());
                return succeeded === undefined ? '' : succeeded ? 'OK' : textToHex('Failed\n\0');
            }],
            [/^qAttached/, () => '0'],
            [/^\?/, () => this.session.awaitStop()],
            [/^vAttach;(\w+)/, async number => await this.attach(fromHex(number)) ? STOPPED.trap : 'E01'],
            [/^D/, () => okOr('EFF', this.detach())],
            [/^vKill/, () => okOr('EFF', this.kill())],
            [/^k/, () => this.kill()],
            [/^[rR]/, () => this.restart()],
            [/^vRun/, async () => await this.restart() ? 'T05' : 'E01'],
            [/^p(\w+)/, async number => wordAt(number, await core.readRegisters()).toString('hex') || '00000000'],
            [/^P(\w+)=(\w+)/, (number, value) => value.length > 8 ? 'EFF'
                : okOr('EFF', core.changeRegisters(block => Buffer.from(value.padEnd(8, '0'), 'hex').copy(wordAt(number, block))))],
            [/^Z0/, () => ''],
            ...sharedRules(core, this.session)
        ];
    }

    async attach(number?: number) {
        if (!number || number > this.targets.length) {
            return false;
        }
        if (this.attached === number) {
            this.announceDetach();
        }
        await this.core.halt();
        this.core.takeReasons();
        this.core.clearComparators();
        this.core.demcr = this.demcr;
        this.attached = number;
        return true;
    }

    async detach() {
        if (this.attached) {
            [this.lastAttached, this.attached] = [this.attached, undefined];
            await this.core.release();
        }
    }

    async replaceTargets(targets: string[]) {
        if (this.attached) {
            await this.detach();
            this.announceDetach();
        }
        this.targets = targets;
        this.lastAttached = undefined;
        this.programming = false;
        this.demcr = DEMCR_TRACE | VECTOR_CATCHES.hard.bit | VECTOR_CATCHES.reset.bit;
    }

    private announceDetach() {
        this.session.notify('%Stop:W00');
        this.session.print('You are now detached from the previous target.\n');
    }

    private async answer(packet: string) {
        const refusal = UNATTACHED.find(([pattern]) => pattern.test(packet));
        if (!this.attached && refusal) {
            return refusal[1];
        } else if (!this.attached && !this.lastAttached && /^qXfer:(memory-map|features)/.test(packet)) {
            return 'E01';
        }
        // Programming begins and ends with a reset.
        if (packet.startsWith('vFlash') && this.programming === (packet === 'vFlashDone')) {
            this.programming = !this.programming;
            await this.reset();
        }
        return follow(this.rules, packet, () => '');
    }

    private async reset() {
        await this.core.reset();
        this.core.takeReasons();
    }

    private async kill() {
        if (this.attached) {
            await this.reset();
            await this.detach();
        }
    }

    private async restart() {
        if (this.attached || await this.attach(this.lastAttached)) {
            await this.reset();
        }
        return Boolean(this.attached);
    }

    private async stopReply() {
        const reasons = this.core.takeReasons();
        if (reasons.lost) {
            this.targets = [];
            this.attached = this.lastAttached = undefined;
        }
        return !reasons.lost && reasons.caught && await this.unwindFault() ? STOPPED.fault : stopReply(reasons);
    }

    /** Clears the fault status, and leaves the core at the instruction that faulted. */
    private async unwindFault() {
        const { machine, registers } = this.core;
        const [hard, configurable] = [await machine.readWord(HFSR), await machine.readWord(CFSR)];
        await machine.writeWord(HFSR, hard);
        await machine.writeWord(CFSR, configurable);
        const faulted = Boolean(hard & HFSR_FORCED || configurable);
        if (faulted && await registers.get('lr') >>> 28 === 0xf) {
            await registers.leaveException();
        }
        return faulted;
    }
}
