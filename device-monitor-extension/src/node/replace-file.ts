import { rename, rm, writeFile } from 'node:fs/promises';
import { DeviceError } from '../common/device-error';
import { cannot } from './system-errors';

/** A file of that name is replaced only by a whole new one. */
export async function replaceFile(path: string, content: Parameters<typeof writeFile>[1]): Promise<void> {
    const partial = `${path}.part`;
    try {
        await writeFile(partial, content);
        await rename(partial, path);
    } catch (error) {
        await rm(partial, { force: true }).catch(() => undefined);
        throw error instanceof DeviceError ? error : new DeviceError('cannot-write', cannot(`write ${path}`, error).message);
    }
}
