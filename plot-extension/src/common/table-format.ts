export type Cell = string | number | undefined;

/** Each returns whole lines. */
export interface TableFormat {
    header(columns: readonly string[]): string;
    row(columns: readonly string[], cells: readonly Cell[]): string;
}

/** A spreadsheet runs a cell that starts like this, quoted or not. */
const FORMULA = /^\s*[=+\-@]|^[\t\r]/;

function csvCell(cell: Cell): string {
    if (typeof cell !== 'string') {
        return Number.isFinite(cell) ? String(cell) : '';
    }
    return `"${FORMULA.test(cell) ? '\'' : ''}${cell.replaceAll('"', '""')}"`;
}

const csvLine = (cells: readonly Cell[]): string => `${cells.map(csvCell).join(',')}\r\n`;

/** By file extension. */
export const TABLE_FORMATS: ReadonlyMap<string, TableFormat> = new Map<string, TableFormat>([
    ['.csv', { header: csvLine, row: (_, cells) => csvLine(cells) }],
    ['.jsonl', {
        header: () => '',
        row: (columns, cells) => `${JSON.stringify(Object.fromEntries(columns.map((name, index) => [name, cells[index]])))}\n`
    }]
]);
