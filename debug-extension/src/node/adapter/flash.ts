import { GdbSettings } from '../../common/launch/launch';
import { checkFiles } from '../launch/load-launch';
import { Target } from '../target/target';
import { runUserCommands } from '../target/user-commands';

/** Programs, verifies, resets and detaches. The caller closes the target. */
export async function flash(target: Target, settings: GdbSettings): Promise<void> {
    const { launch, reporter } = target;
    checkFiles(launch);
    if (launch.loadFiles?.length === 0) {
        throw new Error('"loadFiles" is empty, so there is nothing to program. Name a file there, or remove it from launch.json.');
    }
    await target.connect(settings);
    await runUserCommands(target.gdb, reporter, launch.preLaunchCommands);
    await target.program();
    await target.image.verify();
    await target.leave(true);
    reporter.notify('info', target.endpoint.emulated
        ? 'Programmed and verified. QEMU was started for this alone, and keeps nothing.'
        : 'Programmed and verified. The target is running.');
}
