import { IncomingMessage, STATUS_CODES, Server, ServerResponse } from 'node:http';
import { Duplex } from 'node:stream';
import { ROUTES } from '../../common/sign-in-routes';
import { AccessSettings } from './access-settings';
import { isSameSecret, randomSecret } from './secrets';
import { SignIn } from './sign-in';
import { Site } from './site';

const MAX_REPORTED_REFUSALS = 10;
const NOT_SIGNED_IN = 'Sign in first: open the address that "boardside serve" printed.';
const ALLOW_IT = 'If users reach it there, start it with --public-url and that address.';
const NO_UPGRADE = 'A proxy does not pass WebSockets on, so the IDE cannot load. Have it pass the Upgrade and Connection headers.';
const WEBVIEW_FILE = /^\/webview\/(\w+)\/(?:([\w-]+\.(?:html|js)(?:\?.*)?)|(?:[^?]*?\/)?(hostedPlugin\/.+))$/;

const HEADERS = {
    // A browser may keep the files, if it asks each time whether they still hold. A shared proxy may not.
    'Cache-Control': 'private, no-cache',
    'Vary': 'Accept-Encoding',
    'Referrer-Policy': 'same-origin',
    'X-Frame-Options': 'SAMEORIGIN',
    'Cross-Origin-Resource-Policy': 'same-origin'
};

/** Decides on every request and WebSocket before Theia sees it. */
export class Gate {
    private readonly site: Site;
    private readonly signIn: SignIn;
    /** A webview is on another origin and gets no cookie. This key opens its frame and extensions' own files, and nothing else. */
    private readonly webviewKey = randomSecret();
    private readonly reported = new Set<string>();

    constructor(settings: AccessSettings, listeningHost: string, logo: string) {
        this.site = new Site(settings, listeningHost);
        this.signIn = new SignIn(settings, this.site, logo);
    }

    /** Middleware or a listener would not do: Socket.IO puts itself before both. */
    guard(server: Server): void {
        const emit = server.emit.bind(server) as (event: string, ...args: unknown[]) => boolean;
        server.emit = (event: string, ...args: unknown[]): boolean => {
            const [request, peer] = args as [IncomingMessage, ServerResponse & Duplex];
            const admitted = event === 'request' ? this.admitRequest(request, peer)
                : event === 'upgrade' ? this.admitSocket(request, peer) : true;
            return !admitted || emit(event, ...args);
        };
    }

    private admitRequest(request: IncomingMessage, response: ServerResponse): boolean {
        const reply = (status: number, text: string, headers = {}): false => {
            response.writeHead(status, { 'Content-Type': 'text/plain; charset=utf-8', ...headers }).end(text);
            return false;
        };
        const target = this.site.withoutSubPath(request.url!);
        const reads = request.method === 'GET' || request.method === 'HEAD';
        if (!target.startsWith('/')) {
            const subPath = request.url!.slice(0, request.url!.length - target.length);
            return subPath ? reply(308, '', { Location: `${subPath}/${target}` }) : reply(400, 'Ask for a path that starts with a slash.');
        }
        const [, key, frameFile, extensionFile] = WEBVIEW_FILE.exec(target) ?? [];
        if (reads && key && isSameSecret(key, this.webviewKey)) {
            request.url = frameFile ? `/webview/${frameFile}` : `/${extensionFile}`;
            return true;
        }
        Object.entries(HEADERS).forEach(([name, value]) => response.setHeader(name, value));
        const url = new URL(`http://localhost${request.url = target}`);
        const route = url.pathname.slice(1);
        if (reads && route === ROUTES.health) {
            return reply(200, '{"status":"ok"}', { 'Content-Type': 'application/json' });
        }
        const isFront = route === '' || route === 'index.html';
        const isEntrance = isFront || route === ROUTES.signIn;
        const refusal = this.whyForeign(request, isEntrance && reads);
        const session = this.signIn.sessions.find(request);
        if (refusal) {
            return reply(403, refusal);
        } else if (isEntrance && (!session || !reads || !isFront || url.searchParams.has('token'))) {
            this.signIn.answer(request, response, url).catch(() => response.destroy());
            return false;
        } else if (!session) {
            return reply(401, NOT_SIGNED_IN);
        } else if (route === ROUTES.signOut && request.method === 'POST') {
            this.signIn.signOut(request, response, session);
            return false;
        } else if (route === ROUTES.webviewKey) {
            return reply(200, this.webviewKey);
        } else if (route === 'socket.io/' && url.searchParams.get('transport') === 'websocket') {
            return reply(400, this.report(NO_UPGRADE));
        } else if (/^file\/?$/i.test(route)) {
            // Theia serves any file here, and the scripts of an HTML file would run as the IDE.
            response.setHeader('Content-Security-Policy', 'sandbox');
        }
        return true;
    }

    private admitSocket(request: IncomingMessage, socket: Duplex): boolean {
        const session = this.signIn.sessions.find(request);
        const foreign = this.whyForeign(request, false) !== undefined;
        if (foreign || !session) {
            const status = foreign ? 403 : 401;
            socket.on('error', () => undefined)
                .end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n`, () => socket.destroy());
            return false;
        }
        request.url = this.site.withoutSubPath(request.url!);
        session.sockets.add(socket.once('close', () => session.sockets.delete(socket)));
        return true;
    }

    /** Another port of this host is the same site to a cookie, so SameSite alone would let its pages in. */
    private whyForeign(request: IncomingMessage, mayBeLinked: boolean): string | undefined {
        const { host, origin, 'sec-fetch-site': from } = request.headers;
        if (!this.site.hasOwnHost(request)) {
            return this.report(`The host name ${JSON.stringify(host ?? '')} is not known to Boardside. ${ALLOW_IT}`);
        }
        if (!this.site.hasOwnOrigin(request)) {
            return this.report(`A page at ${JSON.stringify(origin)} may not use this Boardside. ${ALLOW_IT}`);
        }
        return !mayBeLinked && (from === 'cross-site' || from === 'same-site') ? 'Another site may not use this Boardside.' : undefined;
    }

    /** Behind a proxy that is set up wrongly, the page would only keep loading. */
    private report(message: string): string {
        if (this.reported.size < MAX_REPORTED_REFUSALS && !this.reported.has(message)) {
            this.reported.add(message);
            process.stderr.write(`boardside: ${message.replace(/\p{Cc}/gu, '')}\n`);
        }
        return message;
    }
}
