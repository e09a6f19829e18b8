import { IncomingMessage, ServerResponse } from 'node:http';
import { setTimeout } from 'node:timers/promises';
import { ROUTES } from '../../common/sign-in-routes';
import { AccessSettings, START_TOKEN_MINUTES } from './access-settings';
import { GuessLimiter, MAX_WAIT_MS } from './guess-limiter';
import { isSameSecret } from './secrets';
import { Session, Sessions } from './sessions';
import { sendSignInPage } from './sign-in-page';
import { Site } from './site';

const MAX_FORM_BYTES = 16 * 1024;

/** Exchanges the secret for a session, and ends one. */
export class SignIn {
    readonly sessions = new Sessions();
    private readonly limiter = new GuessLimiter();
    private readonly startTokenExpiresAt = Date.now() + START_TOKEN_MINUTES * 60_000;

    constructor(private readonly settings: AccessSettings, private readonly site: Site, private readonly logo: string) { }

    /** The form also stands in for the IDE's own page, so that the folder named after its `#` is kept. */
    async answer(request: IncomingMessage, response: ServerResponse, url: URL): Promise<void> {
        if (this.sessions.find(request)) {
            return this.enter(response, url);
        }
        if (request.method === 'POST' && !(Number(request.headers['content-length']) <= MAX_FORM_BYTES)) {
            return sendSignInPage(response.setHeader('Connection', 'close'), 413, this.logo, 'That is too long to be the token.');
        }
        const given = request.method === 'POST' ? await readToken(request) : url.searchParams.get('token');
        if (given === null) {
            return sendSignInPage(response, url.pathname === `/${ROUTES.signIn}` ? 200 : 401, this.logo);
        }
        const client = this.site.clientOf(request);
        const waitMs = this.limiter.waitMs(client);
        if (waitMs > MAX_WAIT_MS) {
            response.setHeader('Retry-After', Math.ceil((waitMs - MAX_WAIT_MS) / 1000));
            return sendSignInPage(response, 429, this.logo, 'There have been too many wrong tokens. Try again in a few seconds.');
        }
        const right = this.accepts(given.trim());
        if (!right) {
            this.limiter.noteFailure(client);
        }
        await setTimeout(waitMs);
        if (!right) {
            return sendSignInPage(response, 401, this.logo, 'That token is wrong or out of date. A random one changes at every start.');
        }
        this.enter(response.setHeader('Set-Cookie', this.sessions.begin(request, this.site.isSecure(request))), url);
    }

    signOut(request: IncomingMessage, response: ServerResponse, session: Session): void {
        const cookie = this.sessions.end(request, session, this.site.isSecure(request));
        response.writeHead(303, { 'Set-Cookie': cookie, 'Location': ROUTES.signIn }).end();
    }

    private accepts(given: string): boolean {
        const { secret, startToken } = this.settings;
        const tokens = startToken && Date.now() < this.startTokenExpiresAt ? [secret, startToken] : [secret];
        const candidates = [given, /[?&]token=(\w+)/.exec(given)?.[1] ?? given];
        return tokens.flatMap(token => candidates.map(candidate => isSameSecret(candidate, token))).includes(true);
    }

    /** The redirect takes the token out of the address bar. */
    private enter(response: ServerResponse, url: URL): void {
        url.searchParams.delete('token');
        response.writeHead(303, { Location: `./${url.search}` }).end();
    }
}

async function readToken(request: IncomingMessage): Promise<string> {
    return new URLSearchParams(Buffer.concat(await request.toArray()).toString()).get('token') ?? '';
}
