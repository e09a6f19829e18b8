import { SwoConfig } from '../../common/trace/swo-config';
import { lineOf, requireEncoding } from '../../common/trace/swo-line';
import { JLINK_PROGRAMS } from '../launch/programs';
import { SwoCapture } from '../trace/swo-capture';
import { Connected } from './server-kind';
import { ServerProgram, option } from './server-program';

export const JLINK: ServerProgram = {
    name: 'J-Link',
    programs: JLINK_PROGRAMS,
    ready: /Waiting for GDB connection/i,
    args(launch, ports) {
        const { device, serialNumber, ipAddress } = launch;
        if (!device) {
            throw new Error('"device" is missing. Give the chip as J-Link names it, such as "nRF52840_xxAA".');
        }
        return [
            '-singlerun', '-nogui', '-if', launch.interface ?? 'swd', '-device', device,
            ...['-port', '-swoport', '-telnetport'].flatMap((name, index) => [name, String(ports[index])]),
            ...option('-select', serialNumber ? `usb=${serialNumber}` : ipAddress && `ip=${ipAddress}`),
            ...option('-jlinkscriptfile', launch.jlinkscript)
        ];
    },
    dialect: {
        async reset({ gdb }) {
            await gdb.console('monitor halt');
            await gdb.console('monitor reset');
        },
        resumeCommand: 'monitor go',
        takesSecondClient: true,
        swo: { capture: captureSwo }
    }
};

/** Given 0, J-Link measures the clock, or picks the speed. */
async function captureSwo({ gdb }: Connected, config: SwoConfig, device: () => string): Promise<SwoCapture> {
    requireEncoding('uart', config);
    const source = device();
    const line = config.cpuFrequency ? lineOf(config) : undefined;
    const answer = await gdb.console(`monitor SWO EnableTarget ${line?.clockHz ?? 0} ${line?.baud ?? config.swoFrequency ?? 0} 0x1 0`);
    if (/error|fail|could not/i.test(answer)) {
        throw new Error(`J-Link did not start SWO. Check "swoConfig.cpuFrequency" and "swoFrequency".\n${answer.trim()}`);
    }
    return { source, line, lineIsSet: true };
}
