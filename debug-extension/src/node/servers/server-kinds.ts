import { ServerType } from '../../common/launch/launch';
import { openBlackMagicProbe } from './black-magic-probe';
import { openExternalServer } from './external';
import { JLINK } from './jlink';
import { OPENOCD } from './openocd';
import { PYOCD } from './pyocd';
import { startQemu } from './qemu';
import { Endpoint, ServerContext, ServerKind } from './server-kind';
import { ServerProgram, startServer } from './server-program';

const PROGRAMS: Partial<Record<ServerType, ServerProgram>> = { openocd: OPENOCD, pyocd: PYOCD, jlink: JLINK };
const OTHERS: Partial<Record<ServerType, ServerKind>> = { bmp: openBlackMagicProbe, qemu: startQemu };

export function openServer(context: ServerContext): Promise<Endpoint> {
    const { servertype, gdbTarget } = context.launch;
    const program = PROGRAMS[servertype];
    return OTHERS[servertype]?.(context) ?? (program && !gdbTarget ? startServer(context, program) : openExternalServer(context, program));
}
