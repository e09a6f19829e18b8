import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { BackendApplicationContribution, CliContribution } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { DEVICE_MONITOR_PATH, DeviceMonitorClient } from '../common/monitor-protocol';
import { SharedMonitor } from './service/shared-monitor';
import { StartDevice } from './service/start-device';
import { WindowService } from './service/window-service';

export default new ContainerModule(bind => {
    const monitor = new SharedMonitor();
    const startDevice = new StartDevice();
    bind(CliContribution).toConstantValue(startDevice);
    bind(BackendApplicationContribution).toConstantValue({
        onStart: () => void (startDevice.options && monitor.connect(startDevice.options)),
        onStop: () => monitor.disconnect()
    });
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler<DeviceMonitorClient>(DEVICE_MONITOR_PATH, client => {
        const service = new WindowService(monitor, client, startDevice.options !== undefined);
        client.onDidCloseConnection(() => service.dispose());
        return service;
    }));
});
