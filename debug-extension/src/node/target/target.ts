import { setTimeout } from 'node:timers/promises';
import { GdbSettings, Launch } from '../../common/launch/launch';
import { Channels } from '../channels';
import { Gdb, unlessRefused } from '../gdb/gdb';
import { findGdb } from '../launch/programs';
import { LiveMemory } from '../remote/memory';
import { listenPrivately } from '../remote/private-socket';
import { parseRemoteRegisters } from '../remote/register-view';
import { RemoteClient } from '../remote/remote-client';
import { RemoteProxy } from '../remote/remote-proxy';
import { Reporter } from '../reporter';
import { Resources } from '../resources';
import { findDialect } from '../servers/external';
import { Connected, Dialect, Endpoint } from '../servers/server-kind';
import { openServer } from '../servers/server-kinds';
import { Image } from './image';

const SETTINGS = [
    'mi-async on', 'confirm off', 'pagination off', 'width 0', 'height 0', 'charset UTF-8', 'print null-stop on', 'print pretty off',
    'backtrace limit 256', 'dcache line-size 256',
    // A GDB that was built for Linux would take code below 0x8000 for the end of every stack.
    'osabi none',
    // Otherwise peripherals, which are in no probe's memory map, cannot be read.
    'mem inaccessible-by-default off',
    // The proxy keeps the time.
    'remotetimeout 1000000',
    // A core that has run out of comparators then refuses the breakpoint, and not the next Continue.
    'breakpoint always-inserted on'
];
const LAST_WORDS_MS = 300;
const SECOND_CLIENT_PATIENCE_MS = 3000;

export class Cancelled extends Error { }

/** GDB, connected to a target through its probe or server. It serves for one build of the firmware. */
export class Target implements Connected {
    readonly resources = new Resources();
    /** Resolves to the reason if GDB, the server or the link goes away. */
    readonly lost: Promise<Error>;
    /** More than one where the server presents an RTOS's threads, or several cores. */
    readonly gdbThreads = new Set<string>();
    gdb!: Gdb;
    image!: Image;
    endpoint!: Endpoint;
    remote!: RemoteClient;
    proxy!: RemoteProxy;
    dialect!: Dialect;
    ownsImage = false;
    private lose!: (error: Error) => void;
    private flushCommand = 'maintenance flush register-cache';
    private readsFromFile = false;
    private live?: Promise<LiveMemory>;

    constructor(readonly launch: Launch, readonly reporter: Reporter, readonly channels: Channels) {
        this.lost = new Promise(resolve => this.lose = resolve);
        void this.lost.then(error => this.gdb?.fail(error));
    }

    /** Leaves the target halted. */
    async connect(settings: GdbSettings): Promise<void> {
        this.startGdb(findGdb(this.launch, settings));
        const connecting = Promise.all([this.image.loadSymbols(), this.openProxy()]).then(([, address]) => this.attach(address));
        await Promise.race([connecting, this.lost.then(error => Promise.reject(error))]);
    }

    download(): Promise<void> {
        return this.image.download();
    }

    async program(): Promise<void> {
        this.ownsImage = true;
        if (this.dialect.program) {
            await this.dialect.program(this);
        } else {
            await this.reset();
            await this.download();
            await this.dialect.reset(this);
        }
        await this.forgetState();
    }

    async reset(): Promise<void> {
        await this.dialect.reset(this);
        await this.forgetState();
    }

    /**
     * GDB reads the same code again and again while it steps and unwinds, and can take it from the file that we have programmed.
     * Not so for variables: firmware can rewrite its constants in flash.
     */
    readCodeFromFile(fromFile: boolean): void {
        if (this.ownsImage && !this.launch.loadFiles && fromFile !== this.readsFromFile) {
            this.readsFromFile = fromFile;
            this.gdb.command(`-gdb-set trust-readonly-sections ${fromFile ? 'on' : 'off'}`).catch(() => undefined);
        }
    }

    /** Once the user's commands, which may be the ones that attach, have run. */
    async learnRegisters(): Promise<void> {
        this.proxy.core.registers.layout = parseRemoteRegisters(await this.gdb.console('maintenance print remote-registers'));
    }

    /** For when the registers have changed behind GDB's back. */
    async forgetRegisters(): Promise<void> {
        if (await this.gdb.console(this.flushCommand).catch(unlessRefused) === undefined) {
            // Its name before GDB 11.
            await this.gdb.console(this.flushCommand = 'flushregs');
        }
    }

    /** The same where memory may have changed too. */
    async forgetState(): Promise<void> {
        this.proxy.core.stepper.forgetCode();
        await Promise.all([this.forgetRegisters(), ...['off', 'on'].map(value => this.gdb.command(`-gdb-set stack-cache ${value}`))]);
    }

    /** Ask for it first while the target is halted: connecting a second client can halt it. */
    liveMemory(): Promise<LiveMemory> {
        return (this.live ??= Promise.resolve(
            this.endpoint.liveMemory ?? (this.dialect.takesSecondClient ? this.connectAgain() : this.proxy.core)
        ));
    }

    /** From a halt. */
    async leave(running: boolean): Promise<void> {
        await this.gdb.console('delete');
        if (running && this.dialect.resumeCommand) {
            await this.gdb.console(this.dialect.resumeCommand).catch(unlessRefused);
        }
        await this.gdb.command(running ? '-target-detach' : '-target-disconnect').catch(unlessRefused);
    }

    /** Whatever is under way fails, and says so. */
    cancel(): void {
        this.lose(new Cancelled('Cancelled. If programming had begun, the target holds only a part of the firmware.'));
    }

    /** Lets go of everything, in whatever state. GDB is never asked to quit, since it would kill the target first. */
    close(): Promise<void> {
        this.lose(new Error('The debug session has ended.'));
        return this.resources.release();
    }

    private startGdb(path: string): void {
        const { debuggerArgs = [], cwd, showDevDebugOutput } = this.launch;
        const gdb = this.gdb = new Gdb(path, debuggerArgs, cwd);
        this.resources.add(() => gdb.program.stop('SIGKILL'));
        void gdb.program.ended.then(message => this.lose(new Error(message)));
        gdb.on('output', text => this.reporter.print(text));
        gdb.on('record', (name, { id }) => {
            if (name === 'thread-created' || name === 'thread-exited') {
                this.gdbThreads[name === 'thread-created' ? 'add' : 'delete'](String(id));
            }
        });
        if (showDevDebugOutput && showDevDebugOutput !== 'none') {
            gdb.on('trace', line => this.reporter.print(`${line}\n`));
        }
        // A GDB that lacks one of them still works.
        SETTINGS.forEach(setting => void gdb.command(`-gdb-set ${setting}`).catch(() => undefined));
        this.image = new Image(gdb, this.launch, this.reporter);
    }

    /** Resolves to the address for GDB. */
    private async openProxy(): Promise<string> {
        const { name, openLink, program } = this.endpoint = await openServer(this);
        void program?.ended.then(message => this.lose(new Error(message)));
        const remote = this.remote = await RemoteClient.open(name, openLink, this.launch.silenceTimeout * 1000);
        this.resources.add(() => remote.close());
        // A server that ends drops the link first, and its own words say more.
        void remote.lost.then(error => setTimeout(program ? LAST_WORDS_MS : 0).then(() =>
            this.lose(new Error(error.message + (program?.lastWords ?? '')))));
        this.proxy = new RemoteProxy(remote);
        const { address, socket } = await listenPrivately(this.resources);
        void socket.then(gdb => this.proxy.serve(gdb));
        return address;
    }

    private async attach(address: string): Promise<void> {
        await this.gdb.command(`-target-select extended-remote ${address}`).catch(error => {
            unlessRefused(error);
            throw new Error(`GDB cannot work with this target: ${error.message} Check that this GDB is one for Arm.`);
        });
        this.dialect = this.endpoint.dialect ?? await findDialect(this.remote);
        await this.dialect.attach?.(this);
    }

    private async connectAgain(): Promise<LiveMemory> {
        const second = await RemoteClient.open(this.endpoint.name, this.endpoint.openLink, SECOND_CLIENT_PATIENCE_MS).catch(
            () => undefined
        );
        this.resources.add(() => second?.close());
        if (await second?.greet().catch(() => second.close()) === undefined) {
            return this.proxy.core;
        }
        return { halts: false, visit: action => action(second!) };
    }
}
