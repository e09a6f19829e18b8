const SNIFFED_BYTES = 8;

type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be';

/** Undoes what an editor or PowerShell does to a capture that it saves: a byte order mark, or UTF-16. Other bytes pass as they are. */
export async function* asUtf8(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    let head = new Uint8Array();
    let convert: ((chunk: Uint8Array) => Uint8Array) | undefined;
    for await (const chunk of chunks) {
        if (convert) {
            yield convert(chunk);
            continue;
        }
        head = head.length === 0 ? new Uint8Array(chunk) : Uint8Array.from([...head, ...chunk]);
        if (head.length >= SNIFFED_BYTES) {
            convert = converterFor(head);
            yield convert(withoutUtf8Mark(head));
        }
    }
    if (!convert) {
        yield converterFor(head)(withoutUtf8Mark(head));
    }
}

/** The same for a whole file of text. */
export function decodeSavedText(bytes: Uint8Array): string {
    return new TextDecoder(sniffEncoding(bytes)).decode(bytes);
}

function converterFor(head: Uint8Array): (chunk: Uint8Array) => Uint8Array {
    const encoding = sniffEncoding(head);
    const decoder = new TextDecoder(encoding);
    return encoding === 'utf-8' ? chunk => chunk : chunk => new TextEncoder().encode(decoder.decode(chunk, { stream: true }));
}

export function sniffEncoding(head: Uint8Array): Encoding {
    const zeros = Array.from(head.subarray(0, SNIFFED_BYTES), byte => byte === 0 ? '0' : 'x').join('');
    if ((head[0] === 0xff && head[1] === 0xfe) || zeros === 'x0x0x0x0') {
        return 'utf-16le';
    }
    return (head[0] === 0xfe && head[1] === 0xff) || zeros === '0x0x0x0x' ? 'utf-16be' : 'utf-8';
}

function withoutUtf8Mark(head: Uint8Array): Uint8Array {
    return head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? head.subarray(3) : head;
}
