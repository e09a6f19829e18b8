import { createReadStream } from 'node:fs';
import { asUtf8 } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';

const MAX_KB = 64;

/** As UTF-8, whether it was saved with a byte order mark or in UTF-16. `what` is the kind of file. */
export async function readSmallFile(what: string, path: string): Promise<Buffer> {
    const chunks: Uint8Array[] = [];
    const stream = createReadStream(path, { end: MAX_KB * 1024 });
    try {
        for await (const chunk of asUtf8(stream)) {
            chunks.push(chunk);
        }
    } catch (error) {
        throw cannot(`read the ${what} ${path}`, error);
    }
    if (stream.bytesRead > MAX_KB * 1024) {
        throw new Error(`${path} is over ${MAX_KB} KB, so it is no ${what}. Check the path.`);
    }
    return Buffer.concat(chunks);
}
