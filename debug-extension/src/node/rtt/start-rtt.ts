import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Channel } from '../channels';
import { unlessRefused } from '../gdb/gdb';
import { linkTo } from '../servers/server-program';
import { Target } from '../target/target';
import { RttPoller } from './rtt-poller';

/** Starts RTT if the configuration asks for it. No failure of it ends the session. Resolves to the poller, where there is one. */
export async function startRtt(target: Target): Promise<RttPoller | undefined> {
    const { launch: { rttEnabled, rttConfig, monitor }, endpoint: { rttPort } } = target;
    if (rttPort && (rttEnabled || (monitor === 'rtt' && !rttConfig?.enabled))) {
        await useProbe(target, rttPort);
        return undefined;
    }
    return rttEnabled || rttConfig?.enabled || monitor === 'rtt' ? readControlBlock(target) : undefined;
}

async function useProbe({ gdb, launch, channels, reporter, resources }: Target, port: string): Promise<void> {
    if (await gdb.console('monitor rtt enable').catch(unlessRefused) === undefined) {
        return reporter.notify('warning', 'This probe\'s firmware was built without RTT. Build it with RTT, ' +
            'or set "rttConfig": { "enabled": true } to read RTT by halting the target briefly.');
    }
    const channel = await channels.open(`BMP RTT: ${port}`, launch.monitor === 'rtt');
    try {
        const link = await linkTo(port)({ onData: bytes => channel.takeFromTarget(bytes), onLost: () => undefined });
        resources.add(() => link.close());
        channel.sendToTarget = bytes => void link.write(bytes);
    } catch (error) {
        reporter.notify('warning', `There is no RTT: ${messageOf(error)}`);
    }
}

async function readControlBlock(target: Target): Promise<RttPoller | undefined> {
    const { gdb, launch: { rttConfig = {}, monitor }, reporter } = target;
    const given = String(rttConfig.address ?? 'auto');
    const start = await gdb.numberOf(/^auto$/i.test(given) ? '&_SEGGER_RTT' : given);
    if (start === undefined) {
        reporter.notify('warning', `There is no RTT: the firmware has no ${/^auto$/i.test(given) ? '_SEGGER_RTT' : given}. ` +
            'In Zephyr, set CONFIG_USE_SEGGER_RTT=y. Otherwise give "rttConfig.address".');
        return undefined;
    }
    const channels = new Map<number, Channel>();
    for (const { port = 0, label } of rttConfig.decoders?.length ? rttConfig.decoders : [{}]) {
        channels.set(port, await target.channels.open(label || `RTT ${port}`, monitor === 'rtt' && port === 0));
    }
    const live = await target.liveMemory();
    if (live.halts) {
        reporter.notify('info', 'This connection cannot read a running target, so RTT halts it briefly, ten times a second.');
    }
    const poller = new RttPoller(live, start, rttConfig, channels);
    target.resources.add(() => poller.stop());
    return poller;
}
