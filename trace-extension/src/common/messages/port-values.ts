import { PortSettings } from '@boardside/debug-extension/lib/common/trace/trace-setup';
import { asFloat } from './printf';

type Encoding = NonNullable<PortSettings['encoding']>;

export const ENCODINGS: Record<Encoding, (bits: number, size: number) => number> = {
    'unsigned': bits => bits,
    'signed': (bits, size) => bits << 32 - 8 * size >> 32 - 8 * size,
    'Q16.16': bits => (bits | 0) / 65536,
    'float': asFloat
};

export function numberOf({ encoding = 'unsigned', scale = 1 }: PortSettings, bits: number, size: number): number {
    return ENCODINGS[encoding](bits, size) * scale;
}
