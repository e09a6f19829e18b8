import { setTimeout } from 'node:timers/promises';
import { LinkListener } from '@boardside/device-monitor-extension/lib/node/link/link';
import { openLink } from '@boardside/device-monitor-extension/lib/node/link/open-link';
import { DEFAULT_BAUD_RATE } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { Launch } from '../../common/launch/launch';
import { ChildProgram } from '../launch/child-program';
import { findProgram } from '../launch/programs';
import { LOOPBACK, freePorts } from '../remote/loopback';
import { OpenLink } from '../remote/remote-client';
import { Dialect, Endpoint, ServerContext } from './server-kind';

/** A server may be ready without saying so. */
const FIRST_TRY_AFTER_MS = 1000;
export const RETRY_MS = 100;
/** In units of `silenceTimeout`. pyOCD can take long over a large pack. */
export const START_PATIENCE = 6;

export interface ServerProgram {
    readonly name: string;
    readonly programs: readonly string[];
    readonly ready: RegExp;
    readonly dialect: Dialect;
    /** The first port is GDB's and the second is for SWO. The third is free, for a service that cannot be turned off. */
    args(launch: Launch, ports: readonly number[]): string[];
}

export const linkTo = (device: string): OpenLink => listener => openLink({ device, baudRate: DEFAULT_BAUD_RATE }, listener);

/** The option and its value, where there is one. */
export const option = (name: string, value: string | undefined): string[] => value ? [name, value] : [];

export async function startServer(context: ServerContext, server: ServerProgram): Promise<Endpoint> {
    const ports = await freePorts(3);
    const args = [...server.args(context.launch, ports), ...context.launch.serverArgs ?? []];
    const program = startProgram(context, server.name, server.programs, args);
    const openLink = linkWhenReady(context, program, `tcp://${LOOPBACK}:${ports[0]}`, server.ready);
    const otherCores = context.launch.cores?.map((_, index) => `${LOOPBACK}:${ports[0] + index + 1}`);
    return { name: server.name, program, dialect: server.dialect, openLink, otherCores, swoDevice: `tcp://${LOOPBACK}:${ports[1]}` };
}

export function findServer({ serverpath, cwd }: Launch, name: string, programs: readonly string[]): string {
    // SEGGER's program has several names, and Arm's configurations give one that not every system has.
    const path = findProgram(serverpath ? [serverpath, ...serverpath === 'JLinkGDBServer' ? programs : []] : programs, cwd);
    if (!path) {
        throw new Error(serverpath
            ? `There is no program ${serverpath}. Install it, or mend its path in launch.json.`
            : `There is no ${programs[0]} on the PATH. Install ${name}, or set "serverpath" in launch.json.`);
    }
    return path;
}

export function startProgram(context: ServerContext, name: string, programs: readonly string[], args: readonly string[]): ChildProgram {
    const { launch, reporter, resources } = context;
    const { cwd, serverCwd, serverEnvironment } = launch;
    const program = new ChildProgram(findServer(launch, name, programs), args, serverCwd ?? cwd, serverEnvironment);
    program.endWithUs();
    resources.add(() => program.stop());
    for (const stream of [program.child.stdout, program.child.stderr]) {
        stream.setEncoding('utf8').on('data', (text: string) => {
            program.remember(text);
            reporter.print(text);
        });
    }
    return program;
}

/** The connection that succeeds is the one that GDB gets, since some servers end when their first client leaves. */
export function linkWhenReady({ launch, resources }: ServerContext, program: ChildProgram, device: string, usual?: RegExp): OpenLink {
    const ready = launch.overrideGDBServerStartedRegex ? toPattern(launch.overrideGDBServerStartedRegex) : usual;
    const patienceMs = launch.silenceTimeout * START_PATIENCE * 1000;
    let deadline = Date.now() + patienceMs;
    const announced = new Promise<void>(resolve => [program.child.stdout, program.child.stderr].forEach(stream => stream.on('data', () => {
        deadline = Date.now() + patienceMs;
        if (ready?.test(program.lastWords)) {
            resolve();
        }
    })));
    const worthTrying = Promise.race([announced, setTimeout(ready ? FIRST_TRY_AFTER_MS : 0, undefined, { ref: false })]);
    return async (listener: LinkListener) => {
        for (await worthTrying; ; await setTimeout(RETRY_MS)) {
            resources.throwIfReleased();
            const link = await linkTo(device)(listener).catch(() => undefined);
            if (link) {
                return link;
            }
            if (Date.now() > deadline) {
                throw new Error(
                    `The server has not opened ${device} in ${Math.round(patienceMs / 1000)} s. Check its arguments.${program.lastWords}`
                );
            }
        }
    };
}

function toPattern(source: string): RegExp {
    try {
        return new RegExp(source, 'i');
    } catch {
        throw new Error(`${source} is not a regular expression. Mend it in launch.json.`);
    }
}
