import { createUsbBus } from '../../support/usb-bus';
import { Firmware } from './probe/firmware';
import { MonitorOptions } from './probe/monitor';
import { openPtyPort, openTcpPort, pace } from './probe/ports';
import { Rtt } from './probe/rtt';
import { Core } from './target/core';
import { CycleCounter } from './target/cycle-counter';
import { Chip, TraceHardware } from './target/trace-hardware';

const RTT_POLL_MS = 8;

export interface ProbeOptions extends MonitorOptions {
    /** What is in the flash and running. Without it the flash is blank. */
    elf?: string;
    machine?: string;
    transport: 'pty' | 'tcp';
    bytesPerSecond?: number;
    /** Like a FishTail, it attaches by itself for each client. */
    attached?: boolean;
    /** One byte is programmed wrong. */
    corruptFlash?: boolean;
    /** QEMU has none. This one counts only what a test adds, and only while it is turned on. */
    hasCycleCounter?: boolean;
    /** Whose trace hardware it has. */
    chip?: Chip;
}

export type Probe = Awaited<ReturnType<typeof startProbe>>;

/** A Black Magic Probe, wired to a board in QEMU. */
export async function startProbe(options: ProbeOptions) {
    const core = await Core.start(options);
    const [port, uart] = await Promise.all([options.transport === 'pty' ? openPtyPort() : openTcpPort(), openPtyPort()]);
    core.memory.corrupts = Boolean(options.corruptFlash);
    const counter = options.hasCycleCounter ? new CycleCounter(core) : undefined;
    const trace = options.chip && new TraceHardware(core, options.chip);

    let silent = false;
    const [inward, outward] = [pace(options.bytesPerSecond), pace(options.bytesPerSecond)];
    const rtt = new Rtt(core.machine, uart.write);
    const firmware = new Firmware(core, rtt, bytes => outward(bytes.length, () => silent || port.write(bytes)), options);
    const { session, monitor } = firmware;
    const inTurn = (task: () => unknown) => () => inward(0, () => silent || session.inTurn(task));

    port.on('data', bytes => inward(bytes.length, () => silent || session.receive(bytes)));
    port.on('open', inTurn(async () => {
        if (options.attached && !firmware.attached) {
            await firmware.replaceTargets(monitor.swdTargets);
            await firmware.attach(1);
        } else if (firmware.attached) {
            await core.halt();
        }
    }));
    port.on('close', inTurn(async () => {
        session.awaitsStop = false;
        session.acknowledges = true;
        // The probe detaches when DTR falls. The hosted program, on TCP, does not notice that its client has gone.
        if (options.transport === 'pty') {
            await firmware.detach();
        }
    }));

    core.machine.uart.on('data', uart.write);
    uart.on('data', bytes => rtt.enabled ? rtt.send(bytes) : core.machine.uart.write(bytes));
    // RTT moves only while GDB waits for the target to stop.
    let polling = false;
    const poller = setInterval(async () => {
        if (rtt.enabled && !polling) {
            polling = true;
            await session.inTurn(() => session.awaitsStop && rtt.poll());
            polling = false;
        }
    }, RTT_POLL_MS);

    if (monitor.isPowered) {
        core.resume();
    }
    return {
        port: port.name,
        /** The target's UART, and RTT once that is enabled. */
        uartPort: uart.name,
        packets: session.packets,
        monitorCommands: monitor.received,
        readMemory: (address: number, length: number) => core.memory.read(address, length),
        trace,
        addCycles: (cycles: number) => counter?.add(cycles),
        isRunning: () => core.running,
        /** Unplugs both ptys for good, or ends the TCP connection. */
        drop: () => Promise.all([port.drop(), options.transport === 'pty' && uart.drop()]),
        goSilent() {
            silent = true;
        },
        async stop() {
            silent = true;
            clearInterval(poller);
            await Promise.all([port.dispose(), uart.dispose(), core.machine.stop()]);
        }
    };
}

/** A made-up USB bus that has these probes, named PROBE0 and so on. */
export function usbBusWith(...probes: Probe[]) {
    const bus = createUsbBus();
    probes.forEach((probe, index) => [probe.uartPort, probe.port].forEach((path, isGdb) => bus.plug({ path },
        { vendorId: '1d50', productId: '6018', serial: `PROBE${index}`, socket: `1-${index}`, usbInterface: isGdb ? 0 : 2 })));
    return { env: bus.env, stop: bus.dispose };
}
