import { Disassemble } from '../../common/history/row-maker';

interface Capstone {
    readonly ARCH_ARM: number;
    readonly MODE_THUMB: number;
    readonly MODE_MCLASS: number;
    readonly MODE_V8: number;
    readonly Capstone: new (architecture: number, mode: number) => {
        /** Throws for bytes that are no instruction. */
        disasm(bytes: Uint8Array, address: number): { mnemonic: string; op_str: string }[];
    };
}

let loading: Promise<Disassemble> | undefined;

export function loadDisassembler(): Promise<Disassemble> {
    // eslint-disable-next-line @typescript-eslint/no-require-imports
    return loading ??= (require('@alexaltea/capstone-js') as () => Promise<Capstone>)().then(library => {
        const capstone = new library.Capstone(library.ARCH_ARM, library.MODE_THUMB | library.MODE_MCLASS | library.MODE_V8);
        return (bytes, address) => {
            try {
                const { mnemonic, op_str: operands } = capstone.disasm(bytes, address).at(-1)!;
                return `${mnemonic.padEnd(7)} ${operands}`.trimEnd();
            } catch {
                return `.byte   ${Array.from(bytes, byte => `0x${byte.toString(16).padStart(2, '0')}`).join(', ')}`;
            }
        };
    });
}
