/** `itm` and `etm` are one stream with no frames around it. */
export const FRAMINGS = ['itm', 'tpiu', 'oflow', 'etm'] as const;

export type Framing = typeof FRAMINGS[number];

export const FRAMING_NAMES: Record<Framing, string> = { itm: 'raw ITM', tpiu: 'TPIU', oflow: 'OFLOW', etm: 'raw ETM' };

export const ITM_STREAM = 1;
export const ETM_STREAM = 2;
export const MAX_STREAM = 0x6f;

/** The bytes may be overwritten once it returns. */
export type StreamListener = (id: number, bytes: Uint8Array) => void;
