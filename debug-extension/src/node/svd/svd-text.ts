import { isUtf8 } from 'node:buffer';
import { StringDecoder } from 'node:string_decoder';
import { Problems, quoted } from './svd-problems';

/** By how the file starts, in hex: a byte order mark, or an ASCII character. */
const MARKS: readonly [RegExp, string][] = [
    [/^(fffe0000|0000feff|..000000|000000)/, 'utf-32'],
    [/^efbbbf/, 'utf-8'],
    [/^(fffe|..00)/, 'utf-16le'],
    [/^(feff|00)/, 'utf-16be']
];

/** The backend serves its ports between chunks. One that is all ASCII also takes half the memory, and is parsed faster. */
const CHUNK_BYTES = 2 ** 16;

export function* decodeXml(bytes: Buffer, problems: Problems): Iterable<string> {
    const decode = decoderFor(bytes, problems);
    const endsLinesWithCr = !bytes.includes('\n');
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        const text = decode(bytes.subarray(start, start + CHUNK_BYTES));
        yield endsLinesWithCr ? text.replaceAll('\r', '\n') : text;
    }
}

function decoderFor(bytes: Buffer, problems: Problems): (chunk: Buffer) => string {
    const marked = MARKS.find(([start]) => start.test(bytes.toString('hex', 0, 4)))?.[1];
    const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']+)/.exec(bytes.toString('latin1', 0, 200))?.[1];
    // A declaration that can be read as ASCII is not in UTF-16, whatever it says.
    let encoding = marked ?? (declared === undefined || /^(utf|(us-)?ascii)/i.test(declared) ? 'utf-8' : declared);
    if (encoding === 'utf-8' && !isUtf8(bytes)) {
        const line = bytes.toString().split('\ufffd', 1)[0].split('\n').length;
        problems.warn(line, 'This is not UTF-8, so the file is read as Windows-1252. Declare its encoding, or save it as UTF-8.');
        encoding = marked ?? 'windows-1252';
    }
    try {
        // TextDecoder is several times slower, and the parser skips a byte order mark.
        const decoder = encoding === 'utf-8' ? new StringDecoder() : new TextDecoder(encoding);
        return chunk => 'write' in decoder ? decoder.write(chunk) : decoder.decode(chunk, { stream: true });
    } catch {
        return problems.fail(1, `The encoding ${quoted(encoding)} is not supported. Save the file as UTF-8.`);
    }
}
