export type Cell = string | number | bigint | undefined;

/** Each returns whole lines. */
export interface TableFormat {
    header(columns: readonly string[]): string;
    row(columns: readonly string[], cells: readonly Cell[]): string;
}

/** A spreadsheet runs a cell that starts like this, quoted or not. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

function csvCell(cell: Cell): string {
    if (typeof cell !== 'string') {
        return typeof cell === 'bigint' || Number.isFinite(cell) ? String(cell) : '';
    }
    return `"${FORMULA.test(cell) ? '\'' : ''}${cell.replaceAll('"', '""')}"`;
}

const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\r\n`;

/** A 64-bit number keeps every digit. */
export function jsonObject(names: readonly string[], cells: readonly Cell[]): string {
    const toJson = (cell: Cell): string => typeof cell === 'bigint' ? String(cell) : JSON.stringify(cell ?? null);
    return `{${names.map((name, index) => `${JSON.stringify(name)}:${toJson(cells[index])}`).join()}}`;
}

/** By file extension. The first column is the time, and its name is a plain word. */
export const TABLE_FORMATS: ReadonlyMap<string, TableFormat> = new Map<string, TableFormat>([
    ['.csv', { header: ([time, ...names]) => `${time},${csvLine(names)}`, row: (_, cells) => csvLine(cells) }],
    ['.jsonl', {
        header: () => '',
        row: (columns, cells) => `${jsonObject(columns, cells)}\n`
    }]
]);
