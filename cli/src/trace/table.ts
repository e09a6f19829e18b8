/** The first columns are numbers, and stand to the right. */
export function tableOf(rows: readonly (readonly (string | number)[])[], numberColumns: number): string {
    const cells = rows.map(row => row.map(cell => String(cell).replace(/\p{Cc}/gu, ' ')));
    const widths = cells[0].map((_, column) => cells.reduce((widest, row) => Math.max(widest, row[column].length), 0));
    const pad = (cell: string, column: number): string =>
        column < numberColumns ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
    return cells.map(row => `${row.map(pad).join('  ').trimEnd()}\n`).join('');
}
