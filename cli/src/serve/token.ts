import { isUtf8 } from 'node:buffer';
import { readSmallFile } from './small-file';

const MAX_LENGTH = 1024;
const ADVISED_LENGTH = 16;

export interface ChosenToken {
    readonly token: string;
    readonly source: string;
}

/** The token that the user has set, if any. The variable is removed, or every terminal and extension would inherit it. */
export async function takeToken(fileOption: string | undefined, warn: (message: string) => void): Promise<ChosenToken | undefined> {
    const fromVariable = process.env.BOARDSIDE_TOKEN?.trim();
    delete process.env.BOARDSIDE_TOKEN;
    const file = fileOption ?? (fromVariable ? undefined : process.env.BOARDSIDE_TOKEN_FILE || undefined);
    const [token, source] = file === undefined ? [fromVariable, 'BOARDSIDE_TOKEN'] : [await readTokenFile(file), file];
    if (!token) {
        return undefined;
    }
    if (token.length > MAX_LENGTH || /\p{Cc}/u.test(token)) {
        throw new Error(`The token in ${source} cannot be typed. Make it one line of at most ${MAX_LENGTH} characters.`);
    }
    if (token.length < ADVISED_LENGTH) {
        warn(`the token in ${source} is short enough to be guessed. Use ${ADVISED_LENGTH} random characters or more.`);
    }
    return { token, source };
}

async function readTokenFile(path: string): Promise<string> {
    const bytes = await readSmallFile('token file', path);
    const lines = bytes.toString().split(/[\r\n]+/).map(line => line.trim()).filter(Boolean);
    // A token by itself may start with a #.
    const tokens = lines.length === 1 && !/^#\s/.test(lines[0]) ? lines : lines.filter(line => !line.startsWith('#'));
    if (tokens.length !== 1) {
        throw new Error(`${path} holds ${tokens.length} lines that could be the token. Give it one, as "openssl rand -hex 24" prints.`);
    }
    if (!isUtf8(bytes) && tokens[0].includes('\ufffd')) {
        throw new Error(`The token in ${path} is not UTF-8 text. Save the file as UTF-8.`);
    }
    return tokens[0];
}
