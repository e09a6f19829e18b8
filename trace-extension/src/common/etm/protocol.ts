/** An alignment sync is this many zeros and then `SYNC_END`. No other packets can make that sequence. */
export const ETM3_SYNC_ZEROS = 5;
export const ETM4_SYNC_ZEROS = 11;
export const SYNC_END = 0x80;

/** Stands where a packet must have an address and there is none, as for a tail-chained exception. */
export const NO_ADDRESS = 0xfffffffe;

export const RESET = 1;

export const enum Etm3Header {
    CycleCount = 0x04,
    InstructionSync = 0x08,
    Trigger = 0x0c,
    Timestamp = 0x42,
    TimestampAfterClockChange = 0x46,
    Ignore = 0x66,
    ContextId = 0x6e,
    InstructionSyncWithCycles = 0x70,
    ExceptionExit = 0x76,
    ExceptionEntry = 0x7e
}

export const enum Etm3SyncReason { Periodic, TraceOn, Overflow, DebugExit }

/** The numbers in IPSR of ETMv3's first exception codes, which put the common ones in four bits. The rest are the same in both. */
export const ETM3_EXCEPTIONS: readonly number[] = [0, 17, 18, 19, 20, 21, 22, 23, 16, 6, 2, 11, 12, 4, 14, 15, 8, 1, 10, 3, 9, 5, 7, 13];

export const enum Etm4Header {
    Extension = 0x00,
    TraceInfo = 0x01,
    Timestamp = 0x02,
    TimestampWithCycles = 0x03,
    TraceOn = 0x04,
    FunctionReturn = 0x05,
    Exception = 0x06,
    ExceptionReturn = 0x07,
    Commit = 0x2d,
    Cancel = 0x2e,
    CancelAndMispredict = 0x2f,
    SameContext = 0x80,
    Context = 0x81,
    AddressWithContext = 0x83,
    /** Plus the place in the history of addresses. */
    RecentAddress = 0x90,
    ShortAddress = 0x96,
    LongAddress = 0x9b,
    FirstAtoms = 0xc0
}

/** Below `DebugHalt`, a type is the number in IPSR. */
export const enum Etm4Exception {
    DebugHalt = 0x18,
    LazyFloatPush = 0x19,
    Lockup = 0x1a,
    /** Plus the number of an interrupt from 8 up. */
    Interrupt = 0x200
}

export const FIRST_INTERRUPT = 16;

/** The atoms of each header from `FirstAtoms` up: a bit each, oldest lowest and 1 for taken, under a 1 that marks the end. */
export const ETM4_ATOMS = Int32Array.from({ length: 64 }, (_, index) => atomsOf(Etm4Header.FirstAtoms + index));

function atomsOf(header: number): number {
    if ((header & 0x1f) <= 0x14) {
        const taken = (header & 0x1f) + 3;
        return (header & 0x20 ? 0b10 : 0b11) << taken | (1 << taken) - 1;
    }
    if (header >= 0xf8) {
        return 0b1000 | header & 7;
    }
    if (header >= 0xf5) {
        return [0b111110, 0b10, 0b11][header - 0xf5];
    }
    return [0b100000, 0b101010, 0b110101, 0b100, 0b101, 0b110, 0b111, 0b11110, 0b10000, 0b11010, 0b10101][header - 0xd5];
}
