import { CliContribution } from '@theia/core/lib/node';
import { Arguments, Argv } from '@theia/core/shared/yargs';
import { toProfile } from '../../common/line-settings';
import { ConnectOptions } from '../../common/monitor-protocol';

/** The device that the backend's command line names. */
export class StartDevice implements CliContribution {
    options?: ConnectOptions;

    configure(parser: Argv): void {
        parser.option('device', { type: 'string', description: 'Connect to this device at once.' });
        parser.option('device-profile', { type: 'string', default: '{}', description: 'Its line settings, as JSON.' });
    }

    setArguments({ device, deviceProfile }: Arguments): void {
        this.options = typeof device === 'string' ? { ...toProfile(JSON.parse(String(deviceProfile))), device } : undefined;
    }
}
