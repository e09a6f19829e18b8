import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { FileUri } from '@theia/core/lib/node';
import { interfaces } from '@theia/core/shared/inversify';
import { SVD_SERVICE_PATH, SvdService } from '../../common/svd/svd-model';
import { SvdDevice } from './svd-device';

const KEPT_FILES = 4;

/** Keeps the files that were used last, for as long as they do not change. */
class SvdFiles {
    private readonly kept = new Map<string, { version: string; device: Promise<SvdDevice> }>();

    async open(file: string): Promise<SvdDevice> {
        const path = file.startsWith('file:') ? FileUri.fsPath(file) : file;
        const stats = await stat(path).catch(() => undefined);
        if (!stats?.isFile()) {
            throw new Error(`There is no file ${path}. Check "svdFile" in launch.json, or choose another.`);
        }
        const version = `${stats.ctimeMs} ${stats.size}`;
        const known = this.kept.get(path);
        const device = known?.version === version ? known.device : SvdDevice.read(createReadStream(path), basename(path));
        this.kept.delete(path);
        this.kept.set(path, { version, device });
        [...this.kept.keys()].slice(0, -KEPT_FILES).forEach(old => this.kept.delete(old));
        return device;
    }
}

export function bindSvd(bind: interfaces.Bind): void {
    const files = new SvdFiles();
    const service: SvdService = {
        summary: async file => (await files.open(file)).summary,
        members: async (file, groupId) => (await files.open(file)).members(groupId),
        entries: (file, ids) => files.open(file).then(device => ids.flatMap(id => device.entry(id) ?? [])),
        search: async (file, query) => (await files.open(file)).search(query)
    };
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler(SVD_SERVICE_PATH, () => service));
}
