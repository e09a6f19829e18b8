import { replaceFile } from '../replace-file';
import { ListedBlock } from './block-list';
import { SIGNATURE } from './signature';

export const saveRecording = (blocks: readonly ListedBlock[], path: string): Promise<void> =>
    replaceFile(path, Buffer.concat([SIGNATURE, ...blocks.map(block => block.read())]));
