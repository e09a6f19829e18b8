import { FIRST_BOARD } from '../../common/monitor-protocol';

/** Each board has a container of its own, in which this is its number. */
export const BoardId = Symbol('BoardId');

/** The first board's view, terminal and channel have no number. */
export function numbered(name: string, board: number, separator = ' '): string {
    return board === FIRST_BOARD ? name : `${name}${separator}${board}`;
}
