import { appendFileSync, writeFileSync } from 'node:fs';
import { createServer, Socket } from 'node:net';
import { fromHex } from '../protocol/packets';
import { okOr, sharedRules, STOPPED, stopReply } from '../protocol/rules';
import { follow, Rule, Session } from '../protocol/session';
import { Core } from '../target/core';
import { Chip, TraceHardware } from '../target/trace-hardware';
import { SwoPort } from './swo-port';

export interface Settings {
    port: number;
    /** Prints that the server listens, if the arguments let it. */
    announce(): void;
    endsWithFirstClient: boolean;
    maxClients: number;
    swoPort?: number;
    /** Starts what the arguments ask for. */
    start?(swo: SwoPort): unknown;
    afterReset?(swo: SwoPort): unknown;
}

export interface Program {
    /** Throws what the program says about a bad argument. */
    parse(args: string[]): Settings;
    /** A command fails by throwing what the program prints. */
    monitorCommands(core: Core, settings: Settings, swo: SwoPort, print: (line: string) => void): Rule[];
    /** Where a line may hold several commands. */
    separator?: string;
    /** What it prints for another command, and the packet that follows. */
    refuse(command: string): [string, string];
}

/**
 * Runs as a GDB server, with these in its environment, all optional:
 * STAND_IN_ARGUMENTS, a file to write the arguments to as JSON; STAND_IN_ELF, what is in the flash; STAND_IN_MACHINE, for QEMU;
 * STAND_IN_CHIP, for the trace hardware; STAND_IN_COMMANDS, a file to add each monitor command to.
 */
export async function runServer(program: Program) {
    const { STAND_IN_ARGUMENTS: record, STAND_IN_ELF: elf, STAND_IN_MACHINE: machine, STAND_IN_CHIP: chip = 'M0' } = process.env;
    const args = process.argv.slice(2);
    const fail = (error: Error) => {
        console.error(error.message);
        process.exit(1);
    };
    if (record) {
        writeFileSync(record, JSON.stringify(args));
    }
    try {
        const settings = program.parse(args);
        const core = await Core.start({ elf, machine });
        const end = () => core.machine.stop().then(() => process.exit());
        process.on('SIGTERM', end).on('SIGINT', end);
        const swo = new SwoPort(core, new TraceHardware(core, chip as Chip));
        await settings.start?.(swo);
        core.on('reset', () => settings.afterReset?.(swo));
        core.resume();
        let clients = 0;
        createServer({ noDelay: true }, socket => {
            socket.on('error', () => undefined);
            if (clients >= settings.maxClients) {
                return socket.destroy();
            }
            const isFirst = clients++ === 0;
            serve(socket, core, program, settings, swo);
            socket.on('close', () => isFirst && settings.endsWithFirstClient ? end() : clients--);
        }).on('error', fail).listen(settings.port, '127.0.0.1', settings.announce);
    } catch (error) {
        fail(error as Error);
    }
}

/** Any client halts the core by connecting, and resumes it by detaching. */
function serve(socket: Socket, core: Core, program: Program, settings: Settings, swo: SwoPort) {
    const session = new Session(core, bytes => socket.write(bytes), {
        answer: packet => follow(rules, packet, () => ''),
        stopReply: () => stopReply(core.takeReasons())
    });
    const register = (number: string, block: Buffer) => {
        const { offset, size } = core.registers.layout.find(entry => entry.number === fromHex(number))!;
        return block.subarray(offset, offset + size);
    };
    const rules: Rule[] = [
        [/^qRcmd,(.*)/, async digits => {
            const line = Buffer.from(digits, 'hex').toString().trim();
            const print = (text: string) => session.print(`${text}\n`);
            let reply = 'OK';
            try {
                for (const command of program.separator ? line.split(program.separator) : [line]) {
                    if (process.env.STAND_IN_COMMANDS) {
                        appendFileSync(process.env.STAND_IN_COMMANDS, `${command}\n`);
                    }
                    await follow(program.monitorCommands(core, settings, swo, print), command, () => {
                        const [message, packet] = program.refuse(command);
                        reply = packet;
                        throw new Error(message);
                    });
                }
            } catch (error) {
                print((error as Error).message);
            }
            core.takeReasons();
            return reply;
        }],
        [/^qAttached/, () => '1'],
        [/^(?:\?|vAttach)/, () => STOPPED.trap],
        [/^D/, () => okOr('E01', core.release())],
        [/^k/, () => socket.end()],
        [/^vKill/, () => 'OK'],
        [/^R/, () => core.reset({ halt: true })],
        [/^p(\w+)/, async number => register(number, await core.readRegisters()).toString('hex')],
        [/^P(\w+)=(\w+)/, (number, value) => okOr('E01', core.changeRegisters(block => register(number, block).write(value, 'hex')))],
        ...sharedRules(core, session)
    ];
    session.inTurn(async () => {
        await core.halt();
        // After any client that was waiting has been told.
        await new Promise(setImmediate);
        core.takeReasons();
    });
    socket.on('data', session.receive).on('close', () => session.awaitsStop = false);
}
