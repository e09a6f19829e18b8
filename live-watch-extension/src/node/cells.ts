import { PlainValue, ValueKind } from '@boardside/debug-extension/lib/common/live-values';
import { Cell } from '@boardside/plot-extension/lib/common/table-format';

export function toCell(value: PlainValue | null | undefined, kind?: ValueKind): Cell {
    return typeof value !== 'string' || kind === 'text' ? value ?? undefined : kind === 'integer' ? BigInt(value) : Number(value);
}
