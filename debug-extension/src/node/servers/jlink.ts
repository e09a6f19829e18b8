import { JLINK_PROGRAMS } from '../launch/programs';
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
        takesSecondClient: true
    }
};
