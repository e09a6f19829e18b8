import { DemoDevice } from '../demo/demo-device';
import { Link, LinkListener, LinkOptions } from './link';

export async function openDemoLink({ baudRate }: LinkOptions, listener: LinkListener): Promise<Link> {
    const device = new DemoDevice(bytes => listener.onData(bytes), { baudRate });
    return {
        write: async bytes => device.receive(bytes),
        holdStill: still => device.holdStill(still),
        close: async () => device.dispose()
    };
}
