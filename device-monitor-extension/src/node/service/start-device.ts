import { CliContribution } from '@theia/core/lib/node';
import { Arguments, Argv } from '@theia/core/shared/yargs';
import { ConnectOptions } from '../../common/monitor-protocol';
import { DEFAULT_BAUD_RATE } from '../../common/session-status';

/** The device that the backend's command line names. */
export class StartDevice implements CliContribution {
    options?: ConnectOptions;

    configure(parser: Argv): void {
        parser.option('device', { type: 'string', description: 'Connect to this device at once.' });
        parser.option('baud', { type: 'number', default: DEFAULT_BAUD_RATE, description: 'The baud rate of --device.' });
    }

    setArguments({ device, baud }: Arguments): void {
        this.options = typeof device === 'string' ? { device, baudRate: Number(baud) } : undefined;
    }
}
