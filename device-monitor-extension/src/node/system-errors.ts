import { messageOf } from '../common/device-error';

const SYSTEM_ERRORS: Record<string, string> = {
    ENOENT: 'there is no such file or folder. Check the path',
    ENOTDIR: 'a part of the path is not a folder. Check the path',
    EISDIR: 'it is a folder. Name a file',
    EACCES: 'permission is denied. Pick another, or ask for access',
    ENOSPC: 'the disk is full. Free some space',
    EDQUOT: 'the disk quota is used up. Free some space',
    EFBIG: 'the file has reached the largest size that it may have. Use another disk',
    EADDRINUSE: 'another program uses that port. Stop it, or pick another port',
    EADDRNOTAVAIL: 'that is not an address of this machine. Use 127.0.0.1, or 0.0.0.0 for all of them',
    ENOTFOUND: 'the host name is unknown. Use 127.0.0.1, or 0.0.0.0 for every address'
};

/** `action` completes "Cannot …". */
export function cannot(action: string, error: unknown): Error {
    return new Error(`Cannot ${action}: ${SYSTEM_ERRORS[(error as NodeJS.ErrnoException).code ?? ''] ?? messageOf(error)}.`);
}
