import { readFile, readdir, readlink, realpath, stat } from 'node:fs/promises';
import { DeviceError, ProblemKind, messageOf } from '../../common/device-error';

interface OpenFailure {
    readonly pattern: RegExp;
    readonly kind: ProblemKind;
    explain(path: string): Promise<string>;
}

const OPEN_FAILURES: readonly OpenFailure[] = [
    {
        pattern: /No such (?:file|device)|File not found|Not a directory/i,
        kind: 'missing',
        explain: async path => `${path} does not exist. Plug the board in, with a cable that carries data, or pick another port.`
    },
    {
        // Windows says "Access denied" of a port that is open elsewhere.
        pattern: /Cannot lock|busy|Access denied/i,
        kind: 'busy',
        explain: async path => `${path} is in use by ${await findHolder(path) ?? 'another program'}. Close it there and connect again.`
    },
    {
        pattern: /Permission denied|not permitted/i,
        kind: 'forbidden',
        explain: async path => `You may not open ${path}. ${await howToGetAccess(path)}`
    }
];

export async function explainOpenFailure(path: string, error: unknown): Promise<DeviceError> {
    const cause = messageOf(error).replace(/^Error:? /, '');
    const known = OPEN_FAILURES.find(({ pattern }) => pattern.test(cause.replace(path, '')));
    return known
        ? new DeviceError(known.kind, await known.explain(path))
        : new DeviceError('cannot-open', `Cannot open ${path}: ${cause}. Check that it is a serial port and takes this baud rate.`);
}

/** Opening a plain file as a port would succeed on some systems, and the poll would then write into it. */
export async function refuseNonDevice(path: string): Promise<void> {
    const stats = process.platform === 'win32' ? undefined : await stat(path).catch(() => undefined);
    if (stats && !stats.isCharacterDevice()) {
        throw new DeviceError('cannot-open', `${path} is not a serial port. To read saved bytes, use "boardside decode".`);
    }
}

/** Several programs can have a port open, so the one that has locked it comes first. */
async function findHolder(path: string): Promise<string | undefined> {
    const device = await realpath(path).catch(() => path);
    const holders: string[] = [];
    for (const id of (await readdir('/proc').catch(() => [])).filter(name => /^\d+$/.test(name))) {
        const descriptors = await readdir(`/proc/${id}/fd`).catch(() => []);
        const files = await Promise.all(descriptors.map(name => readlink(`/proc/${id}/fd/${name}`).catch(() => '')));
        for (const descriptor of descriptors.filter((_, at) => files[at] === device)) {
            const locks = /^lock:/m.test(await readFile(`/proc/${id}/fdinfo/${descriptor}`, 'utf8').catch(() => ''));
            holders.splice(locks ? 0 : holders.length, 0, id);
        }
    }
    const [id] = holders;
    return id && `${(await readFile(`/proc/${id}/comm`, 'utf8').catch(() => 'a program')).trim()} (process ${id})`;
}

export async function howToGetAccess(path: string): Promise<string> {
    const stats = await stat(path).catch(() => undefined);
    const groups = await readFile('/etc/group', 'utf8').catch(() => '');
    const [group, , , members = ''] = groups.split('\n').map(line => line.split(':')).find(entry => entry[2] === String(stats?.gid)) ?? [];
    if (!group || group === 'root' || (stats!.mode & 0o060) !== 0o060) {
        return 'Ask for read and write permission on it, for instance through the group "dialout" and a udev rule.';
    }
    return members.split(',').some(member => member === process.env.USER)
        ? `You have joined the group "${group}", which counts from your next login. Log out and in again.`
        : `Join the group "${group}" with "sudo usermod -aG ${group} $USER", then log out and in again.`;
}
