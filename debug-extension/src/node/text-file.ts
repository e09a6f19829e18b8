import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname } from 'node:path';
import { sniffEncoding } from '@boardside/device-monitor-extension/lib/common/text/saved-bytes';
import { lineAt } from '../common/cmsis/json-text';

const MARK = '\uFEFF';

const ENCODERS = {
    'utf-8': (text: string): Buffer => Buffer.from(text),
    'utf-16le': (text: string): Buffer => Buffer.from(text, 'utf16le'),
    'utf-16be': (text: string): Buffer => Buffer.from(text, 'utf16le').swap16()
};

export interface TextFile {
    readonly text: string;
    /** Gives another text this file's encoding and byte order mark. */
    encode(text: string): Buffer;
}

export const NO_FILE: TextFile = { text: '', encode: ENCODERS['utf-8'] };

/** `wanted` says what kind of file it should be. */
export function readTextFile(path: string, wanted: string, maxMegabytes = 1): TextFile {
    const stats = fs.statSync(path);
    if (!stats.isFile() || stats.size > maxMegabytes * 2 ** 20) {
        throw new Error(`${path} is not a file of at most ${maxMegabytes} MB. Name a ${wanted}.`);
    }
    const bytes = fs.readFileSync(path);
    const name = sniffEncoding(bytes);
    const encode = ENCODERS[name];
    const whole = new TextDecoder(name, { ignoreBOM: true }).decode(bytes);
    const mark = whole.startsWith(MARK) ? MARK : '';
    return {
        text: whole.slice(mark.length),
        encode(text) {
            if (!encode(whole).equals(bytes)) {
                const line = lineAt(whole, whole.indexOf('\uFFFD'));
                throw new Error(`${path}:${line}: a character is not ${name.toUpperCase()}, and would be lost. Save the file as UTF-8.`);
            }
            return encode(mark + text);
        }
    };
}

/** A reader sees the old file or the new one, never a part. A link stays a link, and the permissions stay. */
export function writeAtomically(path: string, bytes: Buffer): void {
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old) {
        fs.accessSync(path, fs.constants.W_OK);
    }
    const target = old ? fs.realpathSync(path) : path;
    const draft = `${target}.${randomUUID()}.tmp`;
    fs.mkdirSync(dirname(target), { recursive: true });
    try {
        fs.writeFileSync(draft, bytes, { flush: true });
        if (old) {
            fs.chmodSync(draft, old.mode);
        }
        fs.renameSync(draft, target);
    } finally {
        fs.rmSync(draft, { force: true });
    }
}
