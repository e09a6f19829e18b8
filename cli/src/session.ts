import { LineSettings } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { Dialect } from '@boardside/device-monitor-extension/lib/common/shell/dialect';
import { DeviceSession } from '@boardside/device-monitor-extension/lib/node/session/device-session';

export interface DeviceOptions extends Partial<Dialect>, Partial<LineSettings> {
    readonly device: string;
    readonly baud: number;
}

/** Opens the device for one job. The job starts before the first byte is handled. */
export async function withSession<T>(options: DeviceOptions, job: (session: DeviceSession) => Promise<T>): Promise<T> {
    const session = new DeviceSession({ ...options, baudRate: options.baud });
    await session.open();
    try {
        return await job(session);
    } finally {
        await session.close();
    }
}
