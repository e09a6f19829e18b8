import { X509Certificate } from 'node:crypto';
import { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname as machineName } from 'node:os';
import { AccessSettings } from './access-settings';

const parse = (url: string): URL | undefined => URL.canParse(url) ? new URL(url) : undefined;

/** The names and paths at which this server is reached. */
export class Site {
    private readonly publicUrls: URL[];
    private readonly names: Set<string>;
    private readonly certificate?: X509Certificate;

    constructor({ publicUrls = [], tls }: AccessSettings, listeningHost: string) {
        this.publicUrls = publicUrls.map(url => new URL(url));
        this.certificate = tls && new X509Certificate(tls.cert);
        this.names = new Set(['localhost', listeningHost, machineName(), `${machineName()}.local`,
            ...this.publicUrls.map(url => url.hostname)].map(name => name.toLowerCase()));
    }

    /** A name that somebody else's DNS points here would make their page count as ours. An IP address cannot be rebound. */
    hasOwnHost({ headers }: IncomingMessage): boolean {
        const name = parse(`http://${headers.host ?? ''}`)?.hostname.replace(/\.$/, '');
        return name !== undefined &&
            (this.names.has(name) || isIP(name.replace(/^\[|]$/g, '')) !== 0 || this.certificate?.checkHost(name) !== undefined);
    }

    /** A page cannot set X-Forwarded-Host on a request to another origin, so it is safe to believe here. */
    hasOwnOrigin({ headers }: IncomingMessage): boolean {
        const origin = parse(headers.origin ?? '');
        const hosts = [headers.host, headers['x-forwarded-host']].map(host => host && parse(`${origin?.protocol}//${host}`)?.host);
        return headers.origin === undefined ||
            (origin !== undefined && (hosts.includes(origin.host) || this.publicUrls.some(url => url.origin === origin.origin)));
    }

    isSecure({ headers, socket }: IncomingMessage): boolean {
        return 'encrypted' in socket || headers['x-forwarded-proto'] === 'https' ||
            this.publicUrls.some(({ protocol, host }) => protocol === 'https:' && host === headers.host);
    }

    /** Behind a proxy, it is the address that the proxy added last. Without a public URL, there is no proxy to believe. */
    clientOf({ headers, socket }: IncomingMessage): string {
        const forwarded = this.publicUrls.length > 0 ? String(headers['x-forwarded-for'] ?? '').split(',').at(-1)!.trim() : '';
        return `${socket.remoteAddress} ${isIP(forwarded) ? forwarded : ''}`;
    }

    /** Some proxies pass the sub-path on, and others have removed it, with or without the slash after it. */
    withoutSubPath(target: string): string {
        const subPath = this.publicUrls.map(({ pathname }) => pathname.replace(/\/$/, ''))
            .find(path => path !== '' && target.startsWith(path) && /^([/?]|$)/.test(target.slice(path.length)));
        return target.slice(subPath?.length ?? 0).replace(/^\/\//, '/');
    }
}
