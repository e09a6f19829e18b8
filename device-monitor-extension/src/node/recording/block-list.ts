import { BlockHeader } from './block';

export interface ListedBlock extends BlockHeader {
    readonly firstRow: number;
    read(): Buffer;
}

/** The blocks of a recording, in order of time. */
export interface BlockList {
    readonly blocks: readonly ListedBlock[];
    /** Why it holds less than was recorded. */
    readonly note?: string;
}

export const rowAfter = (block?: ListedBlock): number => block ? block.firstRow + block.rows : 0;
