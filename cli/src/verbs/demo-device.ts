import { AddressInfo } from 'node:net';
import { DemoDeviceOptions } from '@boardside/device-monitor-extension/lib/node/demo/demo-device';
import { serveDemoDevice } from '@boardside/device-monitor-extension/lib/node/link/demo-server';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';

interface ServeDemoOptions extends Pick<DemoDeviceOptions, 'dialect'> {
    readonly tcp: number;
    readonly baud: number;
}

export async function demoDevice({ tcp, baud, dialect }: ServeDemoOptions): Promise<void> {
    const server = await serveDemoDevice(tcp, { baudRate: baud, dialect })
        .catch(error => Promise.reject(cannot(`listen on port ${tcp}`, error)));
    console.log(`The demo device is at tcp://127.0.0.1:${(server.address() as AddressInfo).port}`);
}
