import { inject, injectable } from '@theia/core/shared/inversify';
import { DeviceProfile, toProfile } from '../../common/line-settings';
import { PortInfo, usbIdentity } from '../../common/port-info';
import { MonitorPreferences } from '../monitor-preferences';

/** A USB board keeps its settings under whatever name its port gets. */
export function profileKey(device: string, port?: PortInfo): string {
    return port?.vendorId ? usbIdentity(port) : device;
}

/** What is remembered for each device, in the user's settings. */
@injectable()
export class DeviceProfiles {
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;

    get(key: string): DeviceProfile {
        return toProfile(this.preferences.getFromUser('devices')[key], this.preferences.get('baudRate'));
    }

    change(key: string, changes: Partial<DeviceProfile>): Promise<void> {
        const devices = this.preferences.getFromUser('devices');
        return this.preferences.setIn('User', 'devices', { ...devices, [key]: { ...devices[key], ...changes } });
    }
}
