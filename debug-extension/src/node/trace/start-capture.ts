import { resolve } from 'node:path';
import { SwoConfig, isForProbe } from '../../common/trace/swo-config';
import { lineOf, speedsAgree } from '../../common/trace/swo-line';
import { toDevice } from '../servers/external';
import { Target } from '../target/target';
import { SwoCapture } from './swo-capture';

/** Gets the probe ready to receive, or the server ready for something else to. */
export async function startCapture(target: Target, config: SwoConfig): Promise<SwoCapture> {
    const capture = await (isForProbe(config) ? throughProbe(target, config) : pastProbe(target, config));
    const { line } = capture;
    if (line?.protocol === 'uart' && config.swoFrequency && !speedsAgree(line.baud, config.swoFrequency)) {
        target.reporter.notify('warning', `SWO runs at ${line.baud} baud, since "cpuFrequency" does not divide to ${config.swoFrequency}.`);
    }
    return capture;
}

async function throughProbe(target: Target, config: SwoConfig): Promise<SwoCapture> {
    const { dialect: { swo }, endpoint, launch } = target;
    if (config.source === 'serial' && !swo?.decodes) {
        throw new Error('"swoConfig.swoPath" is missing. Give the serial port that the SWO pin is wired to.');
    }
    if (!swo) {
        if (config.swoPort) {
            return { source: givenSocket(config, launch.gdbTarget), line: lineOf(config) };
        }
        throw new Error('Boardside cannot tell this server to capture SWO. Start that in "postLaunchCommands", ' +
            'and give its port as "swoConfig.swoPort".');
    }
    if (launch.interface && launch.interface !== 'swd') {
        throw new Error('JTAG uses the SWO pin for itself. Set "interface" to "swd".');
    }
    return swo.capture(target, config, () => endpoint.swoDevice ?? givenSocket(config, launch.gdbTarget));
}

async function pastProbe(target: Target, config: SwoConfig): Promise<SwoCapture> {
    const { dialect: { swo }, launch: { cwd, gdbTarget } } = target;
    const line = lineOf(config);
    const source = config.source === 'socket' ? givenSocket(config, gdbTarget)
        : config.source === 'file' ? resolve(cwd, config.swoPath!) : toDevice(config.swoPath!);
    await swo?.setLine?.(target, line);
    return { source, baud: config.source === 'serial' ? line.baud : undefined, line, lineIsSet: swo?.setLine !== undefined };
}

/** A bare port of the server's own capture is on the server's host. */
function givenSocket({ source, swoPort }: SwoConfig, gdbTarget = ''): string {
    if (!swoPort) {
        throw new Error('"swoConfig.swoPort" is missing. Give the port at which this server serves SWO.');
    }
    const isServers = source !== 'socket' && /^:?\d+$/.test(swoPort);
    const device = toDevice(isServers ? gdbTarget.replace(/\d*$/, swoPort.replace(':', '')) : swoPort);
    if (!device.startsWith('tcp://') || Number(/\d+$/.exec(device)) > 0xffff) {
        throw new Error(`"swoConfig.swoPort" must be PORT or HOST:PORT, not "${swoPort}". Mend it in launch.json.`);
    }
    return device;
}
