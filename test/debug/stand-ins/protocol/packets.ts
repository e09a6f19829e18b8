/** The framing of GDB's remote protocol. Its strings are Latin-1, so a character is a byte. */

export const hex = (value: number, digits = 1) => value.toString(16).padStart(digits, '0');
export const fromHex = (digits: string) => parseInt(digits, 16);
export const textToHex = (text: string) => Buffer.from(text, 'latin1').toString('hex');

const checksum = (text: string) => hex(Buffer.from(text, 'latin1').reduce((sum, byte) => sum + byte, 0) % 256, 2);
const flip = (character: string) => String.fromCharCode(character.charCodeAt(0) ^ 0x20);

export function frame(data: string, start = '$') {
    const escaped = data.replace(/[$#}*]/g, character => `}${flip(character)}`);
    return Buffer.from(`${start}${escaped}#${checksum(escaped)}`, 'latin1');
}

/** Returns the function to give bytes to. `onCharacter` gets those between packets. */
export function packetReader(onPacket: (data: string, intact: boolean) => void, onCharacter?: (character: string) => void) {
    let pending = '';
    return (bytes: Buffer) => {
        pending += bytes.toString('latin1');
        for (let match; (match = /^(?:\$([^#]*)#([^]{2})|[^$])/.exec(pending));) {
            const [whole, body, sum] = match;
            pending = pending.slice(whole.length);
            if (body === undefined) {
                onCharacter?.(whole);
            } else {
                onPacket(body.replace(/\}([^])/g, (_, character) => flip(character)), checksum(body) === sum.toLowerCase());
            }
        }
    };
}
