import { ByteReader } from '../byte-reader';

const DWARF64_MARK = 0xffffffff;

/** Units of `.debug_info` and of `.debug_line` start alike. Moves `section` past the unit. */
export function takeUnit(section: ByteReader): { reader: ByteReader; version: number } {
    const length = section.uint(4);
    if (length === DWARF64_MARK) {
        throw new Error('it has 64-bit DWARF. Build without -gdwarf64');
    }
    const reader = section.take(length);
    const version = reader.uint(2);
    if (version < 2 || version > 5) {
        throw new Error(`it has DWARF version ${version}. Build with -gdwarf-4 or -gdwarf-5`);
    }
    return { reader, version };
}
