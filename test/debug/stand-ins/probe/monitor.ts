import { VECTOR_CATCHES } from '../target/vector-catch';
import type { Firmware } from './firmware';

export interface MonitorOptions {
    /** The names of what each scan finds. By default there is one target on SWD and none on JTAG. */
    swdTargets?: string[];
    jtagTargets?: string[];
    /** The target has no supply but the probe's. */
    needsPower?: boolean;
    /** False for firmware built without RTT. */
    rtt?: boolean;
    /** Without it, the probe has no SWO, like the hosted program. */
    swo?: keyof typeof SWO_HELP;
}

const SWO_HELP = {
    '2.0': 'swo -- Start SWO capture: <enable|disable> [manchester|uart] [BAUDRATE] [decode [CHANNEL_NR ...]]',
    '2.0 UART': 'swo -- Start SWO capture, UART mode: <enable|disable> [BAUDRATE] [decode [CHANNEL_NR ...]]',
    '1.10 UART': 'traceswo -- Start trace capture, NRZ mode: [BAUDRATE] [decode [CHANNEL_NR ...]]',
    '1.10 Manchester': 'traceswo -- Start trace capture, Manchester mode: [decode [CHANNEL_NR ...]]'
};

/** Fails by returning false. */
type Command = (...words: string[]) => unknown;

/** The probe's `monitor` commands. Any start of a word will do for it, and the first that fits wins. */
export class Monitor {
    readonly received: string[] = [];
    readonly swdTargets: string[];
    private suppliesPower = false;
    private readonly commands: Record<string, Command>;

    constructor(private readonly firmware: Firmware, private readonly options: MonitorOptions) {
        const { core } = firmware;
        this.swdTargets = options.swdTargets ?? [`MPS2 ${core.hasFpu ? 'M4' : 'M3'}`];
        const jtagTargets = options.jtagTargets ?? [];
        const scanSwd = () => this.scan(this.swdTargets, 'SWD');
        const swoHelp = options.swo && SWO_HELP[options.swo];
        this.commands = {
            version: () => this.say('Black Magic Probe v2.0.0, Hardware Version 6'),
            help: () => this.say(`General commands:\n\tversion -- Display firmware version info\n\t${swoHelp ?? ''}`),
            jtag_scan: () => this.scan(jtagTargets, 'JTAG device'),
            swd_scan: scanSwd,
            swdp_scan: scanSwd,
            auto_scan: () => this.scan(jtagTargets.length ? jtagTargets : this.swdTargets, 'auto'),
            frequency: () => this.say('Debug iface frequency is fixed.'),
            targets: () => this.listTargets(),
            connect_rst: (word = 'disable') => this.say(`Assert nRST during connect: ${'enable'.startsWith(word) ? 'en' : 'dis'}abled`),
            reset: async () => {
                await firmware.replaceTargets([]);
                if (this.isPowered) {
                    await core.reset();
                }
            },
            tpwr: word => this.switchPower(word),
            ...options.rtt !== false && { rtt: word => this.switchRtt(word) },
            ...swoHelp && { [swoHelp.split(' ')[0]]: () => this.say('Trace enabled for BMP serial 7BB180B4, USB EP 5') }
        };
    }

    get isPowered() {
        return this.suppliesPower || !this.options.needsPower;
    }

    /** Resolves to whether it succeeded, or to nothing if there is no such command. */
    async run(line: string) {
        this.received.push(line);
        const [first, ...words] = line.trim().split(/\s+/);
        const commands = { ...this.commands, ...this.firmware.attached && { vector_catch: this.catchVectors.bind(this) } };
        const name = Object.keys(commands).find(candidate => candidate.startsWith(first));
        return name === undefined ? undefined : await commands[name](...words) !== false;
    }

    private say(line: string) {
        this.firmware.session.print(`${line}\n`);
    }

    private async scan(targets: string[], kind: string) {
        this.say(`Target voltage: ${this.isPowered ? '3.3V' : '0.0V'}`);
        await this.firmware.replaceTargets(this.isPowered ? targets : []);
        if (this.firmware.targets.length === 0) {
            this.say(`${kind} scan failed!`);
            return false;
        }
        return this.listTargets();
    }

    private listTargets() {
        const { targets, attached } = this.firmware;
        this.say('Available Targets:');
        this.say('No. Att Driver');
        targets.forEach((name, index) => this.say(`${String(index + 1).padStart(2)}   ${index + 1 === attached ? '*' : ' '}  ${name}`));
        if (targets.length === 0) {
            this.say('No usable targets found.');
        }
        return targets.length > 0;
    }

    private parseSwitch(word: string) {
        const choice = ['disable', 'enable'].findIndex(candidate => candidate.startsWith(word));
        return choice < 0 ? void this.say('\'enable\' or \'disable\' argument must be provided') : choice === 1;
    }

    private async switchPower(word?: string) {
        if (word === undefined) {
            return this.say(`Target Power: ${this.suppliesPower ? 'enabled' : 'disabled'}`);
        }
        const enable = this.parseSwitch(word);
        if (enable && !this.options.needsPower) {
            this.say('Target already powered (3.3V)');
        } else if (enable !== undefined) {
            this.say(`${enable ? 'Enabling' : 'Disabling'} target power`);
            if (enable !== this.suppliesPower) {
                this.suppliesPower = enable;
                await this.firmware.replaceTargets([]);
                await this.firmware.core.reset({ halt: !enable });
            }
        }
    }

    private switchRtt(word = 'enabled') {
        const { rtt } = this.firmware;
        const action = ['enabled', 'disabled', 'status', 'channel', 'ident', 'poll', 'ram'].find(candidate => candidate.startsWith(word));
        if (action === 'enabled' || action === 'disabled') {
            rtt.enabled = action === 'enabled';
            rtt.block = undefined;
        } else if (action === 'status') {
            this.say(`rtt: ${rtt.enabled ? 'on' : 'off'} found: ${rtt.block ? 'yes' : 'no'} ident: off halt: off channels: auto`);
        } else if (!action) {
            this.say('what?');
        }
    }

    private catchVectors(word: string, ...names: string[]) {
        const { firmware } = this;
        const enable = names.length > 0
            ? this.parseSwitch(word)
            : void this.say('usage: monitor vector_catch (enable|disable) (hard|int|bus|stat|chk|nocp|mm|reset)');
        if (enable !== undefined) {
            const bits = names.reduce((sum, name) => sum | (VECTOR_CATCHES[name]?.bit ?? 0), 0);
            firmware.core.demcr = firmware.demcr = enable ? firmware.demcr | bits : firmware.demcr & ~bits;
        }
        const caught = Object.keys(VECTOR_CATCHES).filter(name => firmware.demcr & VECTOR_CATCHES[name].bit);
        this.say(`Catching vectors: ${caught.map(name => `${name} `).join('')}`);
    }
}
