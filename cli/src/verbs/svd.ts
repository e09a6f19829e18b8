import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { bitRange, toHex } from '@boardside/debug-extension/lib/common/svd/register-bits';
import { Bits } from '@boardside/debug-extension/lib/common/svd/svd-model';
import { SvdDevice } from '@boardside/debug-extension/lib/node/svd/svd-device';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';

export async function svd(file: string, { json }: { json?: boolean }): Promise<void> {
    const [input, name] = file === '-' ? [process.stdin, 'standard input'] : [createReadStream(file), file];
    const device = await SvdDevice.read(input, name).catch((error: NodeJS.ErrnoException) => {
        throw error.code ? cannot(`read ${name}`, error) : error;
    });
    device.summary.warnings.forEach(warning => process.stderr.write(`Warning: ${warning}\n`));
    for (const text of json ? asJson(device) : asListing(device)) {
        if (!process.stdout.write(text)) {
            await once(process.stdout, 'drain');
        }
    }
}

const accessOf = ({ readable, writable }: Bits): string => `${readable ? 'r' : ''}${writable ? 'w' : ''}`;

/** One register a line. */
function* asJson(device: SvdDevice): Iterable<string> {
    let separator = '';
    yield '[';
    for (const { peripheral, name, register } of device.registers()) {
        const { address, size, readAction } = register;
        const fields = register.fields.map(field => ({ name: field.name, offset: field.offset, width: field.width }));
        const record = { peripheral: peripheral.name, name, address, size, access: accessOf(register), readAction, fields };
        yield `${separator}\n${JSON.stringify(record)}`;
        separator = ',';
    }
    yield '\n]\n';
}

function* asListing(device: SvdDevice): Iterable<string> {
    const line = (...columns: string[]): string => `${columns.join('  ').trimEnd()}\n`;
    let last;
    for (const { peripheral, name, register } of device.registers()) {
        if (peripheral !== last) {
            yield `${last ? '\n' : ''}${line(peripheral.name, toHex(peripheral.address), peripheral.description)}`;
            last = peripheral;
        }
        const { address, size, readAction, description, fields } = register;
        const access = `${accessOf(register)}${readAction ? '!' : ''}`;
        yield line('', toHex(address), name.padEnd(24), String(size).padStart(2), access.padEnd(3), description) + fields.map(field =>
            line('', bitRange(field).padStart(12), field.name.padEnd(26), accessOf(field).padEnd(3), field.description)).join('');
    }
}
