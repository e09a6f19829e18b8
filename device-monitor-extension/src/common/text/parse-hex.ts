/** The bytes of `01 ff`, `01FF`, `0x01, 0xff` or `\x01\xff`, or what is wrong with the text. */
export function parseHex(text: string): Uint8Array | string {
    const groups = text.split(/[\s,;:-]+|(?=\\x)/).filter(Boolean);
    const digits = groups.map(group => group.replace(/^(?:0x|\\x)/i, ''));
    const wrong = digits.findIndex(group => !/^(?:[\da-f]|(?:[\da-f]{2})+)$/i.test(group));
    if (wrong >= 0 || groups.length === 0) {
        return `${wrong >= 0 ? `"${groups[wrong]}" is not whole bytes in hex. ` : ''}Give pairs of hex digits, such as 01 a0 ff.`;
    }
    return Uint8Array.from(digits.flatMap(group => group.match(/..?/g)!), pair => parseInt(pair, 16));
}
