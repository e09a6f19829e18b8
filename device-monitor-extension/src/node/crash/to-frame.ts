import { CodeAddress } from '../../common/crash/code-address';
import { CrashFrame } from '../../common/crash/crash-frame';
import { FirmwareElf } from './firmware-elf';

export function toFrame({ address, instruction }: CodeAddress, elf?: FirmwareElf): CrashFrame {
    const location = elf?.locate(instruction);
    return { address: `0x${address.toString(16)}`, function: location?.function, file: location?.file, line: location?.line };
}
