import { IncomingMessage } from 'node:http';
import { Duplex } from 'node:stream';
import { digest, randomSecret } from './secrets';

const LIFETIME_S = 30 * 24 * 3600;
export const MAX_SESSIONS = 10_000;

export interface Session {
    readonly key: string;
    readonly expiresAt: number;
    /** Its WebSockets, which end with it. */
    readonly sockets: Set<Duplex>;
}

type Request = Pick<IncomingMessage, 'headers'>;

/** Browsers share cookies among the ports of a host, and each port may have a Boardside. */
const cookieName = ({ headers }: Request): string => `boardside-session${/:\d+$/.exec(headers.host ?? '')?.[0].replace(':', '-') ?? ''}`;

/** With no Path, a browser takes the folder of the sign-in page, whatever sub-path a proxy has put before it. */
const cookie = (request: Request, value: string, maxAge: number, secure: boolean): string =>
    `${cookieName(request)}=${value}; Max-Age=${maxAge}; HttpOnly; SameSite=Lax${secure ? '; Secure' : ''}`;

/** The browsers that are signed in. They are found by a digest of their cookie, so the time of a look-up tells nothing. */
export class Sessions {
    private readonly sessions = new Map<string, Session>();

    /** Returns the Set-Cookie header. */
    begin(request: Request, secure: boolean): string {
        const id = randomSecret();
        const key = digest(id).toString('hex');
        this.sessions.set(key, { key, expiresAt: Date.now() + LIFETIME_S * 1000, sockets: new Set() });
        if (this.sessions.size > MAX_SESSIONS) {
            this.drop(this.sessions.values().next().value!);
        }
        return cookie(request, id, LIFETIME_S, secure);
    }

    find(request: Request): Session | undefined {
        const prefix = `${cookieName(request)}=`;
        return (request.headers.cookie ?? '').split(/;\s*/).filter(pair => pair.startsWith(prefix))
            .map(pair => this.sessions.get(digest(pair.slice(prefix.length)).toString('hex')))
            .find(session => session && session.expiresAt > Date.now());
    }

    /** Returns the Set-Cookie header. */
    end(request: Request, session: Session, secure: boolean): string {
        this.drop(session);
        return cookie(request, '', 0, secure);
    }

    private drop({ key, sockets }: Session): void {
        this.sessions.delete(key);
        sockets.forEach(socket => socket.destroy());
    }
}
