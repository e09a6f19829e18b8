import type { Device, Endpoint, Interface } from 'usb';
import { DeviceError } from '@boardside/device-monitor-extension/lib/common/device-error';
import { USB_ERRORS, UsbDriver, errnoOf, loadUsbDriver } from './usb-driver';
import { explain, openProbe } from './usb-probe';

const TRACE_INTERFACE = 5;
const BULK = 2;
/** The probe has a few kilobytes of buffer, so the host must always have a transfer waiting. */
const [TRANSFERS, TRANSFER_BYTES] = [8, 16384];
/** A transfer ends by itself only when it is full or at a short packet, which a slow trace may never send. */
const TRANSFER_MS = 50;

const beingRead = new WeakSet<Device>();

/** Reads raw SWO from a Black Magic Probe. `onClose` is called if the reading ends by itself, once the probe has been let go of. */
export async function openProbeSwo(
    serial: string | undefined,
    onData: (bytes: Uint8Array) => void,
    onClose: (reason: string) => void,
    driver: UsbDriver = loadUsbDriver()
): Promise<{ close(): Promise<void> }> {
    const device = await openProbe(driver, serial);
    if (beingRead.has(device)) {
        throw explain({ errno: USB_ERRORS.busy });
    }
    const { trace, endpoint } = claimTrace(device);
    beingRead.add(device);
    let closed = false;
    let failure: unknown;
    const goesOn = (): boolean => !closed && !failure;

    const keepReading = (): Promise<void> => new Promise(resolve => {
        const transfer = endpoint.makeTransfer(TRANSFER_MS, (error, buffer, length) => {
            const wanted = goesOn();
            failure ??= errnoOf(error) === USB_ERRORS.timedOut ? undefined : error;
            submit();
            // One that has timed out still holds what came until then.
            if (wanted && length > 0) {
                onData(buffer.subarray(0, length));
            }
        });
        const submit = (): void => {
            try {
                return goesOn() ? void transfer.submit(Buffer.allocUnsafeSlow(TRANSFER_BYTES)) : resolve();
            } catch (error) {
                failure = error;
                resolve();
            }
        };
        submit();
    });

    const ended = Promise.all(Array.from({ length: TRANSFERS }, keepReading)).then(async () => {
        await release(device, trace);
        beingRead.delete(device);
        if (!closed) {
            onClose(explain(failure).message);
        }
    });
    return {
        close: () => {
            closed = true;
            return ended;
        }
    };
}

/** The endpoint's number differs between versions of the firmware. */
function claimTrace(device: Device): { trace: Interface; endpoint: Endpoint } {
    try {
        const trace = device.interfaces?.find(({ interfaceNumber }) => interfaceNumber === TRACE_INTERFACE);
        const endpoint = trace?.endpoints.find(({ direction, transferType }) => direction === 'in' && transferType === BULK);
        if (!trace || !endpoint) {
            throw new DeviceError('unsupported', 'This probe\'s firmware has no SWO capture. Wire the pin to a serial adapter instead.');
        }
        trace.claim();
        return { trace, endpoint };
    } catch (error) {
        device.close();
        throw explain(error);
    }
}

async function release(device: Device, trace: Interface): Promise<void> {
    await new Promise(resolve => trace.release(resolve)).catch(() => undefined);
    try {
        device.close();
    } catch {
        // A request for its serial number is under way. The interface is free all the same.
    }
}
