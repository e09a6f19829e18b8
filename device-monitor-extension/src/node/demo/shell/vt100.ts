export const COLUMNS = 80;
export const NEWLINE = '\r\n';
export const ERASE_BELOW = '\x1b[J';
export const CLEAR_SCREEN = '\x1b[H\x1b[2J';
export const RESET = '\x1b[m';
export const RED = '\x1b[1;31m';
export const GREEN = '\x1b[1;32m';
export const YELLOW = '\x1b[1;33m';
export const CYAN = '\x1b[1;36m';

export function moveRight(columns: number): string {
    return columns === 0 ? '' : `\x1b[${Math.abs(columns)}${columns > 0 ? 'C' : 'D'}`;
}

export function moveDown(rows: number): string {
    return rows === 0 ? '' : `\x1b[${Math.abs(rows)}${rows > 0 ? 'B' : 'A'}`;
}
