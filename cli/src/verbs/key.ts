import { KeyPress } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { DeviceOptions, withSession } from '../session';

export function key(presses: readonly KeyPress[], options: DeviceOptions): Promise<void> {
    return withSession(options, async session => {
        for (const press of presses) {
            await session.screen.pressKey(press);
        }
    });
}
