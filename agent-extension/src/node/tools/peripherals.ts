import { createReadStream } from 'node:fs';
import { basename } from 'node:path';
import { RegisterAccess } from '@boardside/debug-extension/lib/common/svd/register-access';
import { Entry, Register } from '@boardside/debug-extension/lib/common/svd/svd-model';
import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { SvdDevice } from '@boardside/debug-extension/lib/node/svd/svd-device';
import { Refusal } from './status';

/** A target's registers, by the names in its SVD file. */
export class Peripherals {
    private static readonly byConnection = new WeakMap<object, Peripherals>();
    readonly access: RegisterAccess;

    private constructor(link: DebugLink, readonly device: SvdDevice) {
        this.access = new RegisterAccess({
            read: async spans => (await link.request('boardside/readSpans', { spans })).values
                .map(value => value === null ? undefined : Buffer.from(value, 'base64')),
            write: (address, bytes) =>
                link.send('writeMemory', { memoryReference: String(address), data: Buffer.from(bytes).toString('base64') })
        });
    }

    static async of(link: DebugLink): Promise<Peripherals> {
        const { connected } = link;
        if (!connected?.svdFile) {
            throw new Refusal('NO_SVD_FILE');
        }
        if (!this.byConnection.has(connected)) {
            const device = await SvdDevice.read(createReadStream(connected.svdFile), basename(connected.svdFile));
            this.byConnection.set(connected, new Peripherals(link, device));
        }
        return this.byConnection.get(connected)!;
    }

    entry(name: string): Entry {
        const entry = this.device.entry(name) ?? this.device.entry(name.toUpperCase());
        if (!entry) {
            throw new Refusal('NOT_FOUND', `There is no peripheral or register ${name}. Search for it with list_peripherals.`);
        }
        return entry;
    }

    register(name: string): Register {
        const entry = this.entry(name);
        if (entry.kind !== 'register') {
            throw new Refusal('BAD_ARGUMENT', `${name} is a group of registers. Name one of them.`);
        }
        return entry;
    }
}
