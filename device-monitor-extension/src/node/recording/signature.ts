import { DeviceError } from '../../common/device-error';

const VERSION = 1;
const NAME = '\x89Boardside recording ';

export const SIGNATURE = Buffer.from(`${NAME}${VERSION}\n`, 'latin1');
/** With a version of many digits. */
export const LONGEST_SIGNATURE = NAME.length + 10;

/** Also for one that is cut off inside its first line. */
export const startsLikeRecording = (head: Buffer): boolean => head.length > 0 && NAME.startsWith(head.toString('latin1', 0, NAME.length));

/** Returns where the blocks start. `file` names it in messages. */
export function readSignature(head: Buffer, file: string): number {
    const [line, version, newline] = /^(\d*)(\n?)/.exec(head.toString('latin1', NAME.length, LONGEST_SIGNATURE))!;
    const end = Math.min(NAME.length + line.length, head.length);
    if (Number(version) > VERSION) {
        throw new DeviceError(
            'unsupported',
            `${file} is a recording of version ${version}, from a newer Boardside. This one reads version ${VERSION}: update it.`
        );
    }
    if (head.length > 0 && !startsLikeRecording(head) || end < head.length && !(newline && Number(version) > 0)) {
        throw new DeviceError(
            'unsupported',
            `${file} is not a Boardside recording, or has been converted as text. Copy it again, as it is.`
        );
    }
    return end;
}
