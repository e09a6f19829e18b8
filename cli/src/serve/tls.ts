import { KeyObject, X509Certificate, createPrivateKey } from 'node:crypto';
import { createSecureContext } from 'node:tls';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { AccessSettings } from '@boardside/product-extension/lib/node/sign-in/access-settings';
import { UsageError } from '../failure';
import { readSmallFile } from './small-file';

export interface TlsOptions {
    readonly tlsCert?: string;
    readonly tlsKey?: string;
}

const PEM_BLOCK = /-----BEGIN ([A-Z\d ]+)-----[^]*?-----END \1-----/g;

export async function readTls({ tlsCert, tlsKey = tlsCert }: TlsOptions, warn: (message: string) => void): Promise<AccessSettings['tls']> {
    if (tlsKey === undefined) {
        return undefined;
    }
    if (tlsCert === undefined) {
        throw new UsageError('--tls-key needs the certificate too. Add --tls-cert.');
    }
    const [chain, key] = [await readChain(tlsCert), await readKey(tlsKey)];
    if (!chain[0].checkPrivateKey(key)) {
        throw new Error(`The key in ${tlsKey} does not belong to the first certificate in ${tlsCert}. Name the pair, the server's first.`);
    }
    if (Date.parse(chain[0].validTo) < Date.now()) {
        warn(`the certificate in ${tlsCert} expired on ${chain[0].validTo}, so browsers will refuse it. Renew it.`);
    }
    const tls = { cert: chain.join(''), key: key.export({ type: 'pkcs8', format: 'pem' }).toString() };
    try {
        createSecureContext(tls);
    } catch (error) {
        throw new Error(`TLS cannot use ${tlsCert} (${messageOf(error)}). Make a new certificate and key.`, { cause: error });
    }
    return tls;
}

async function readChain(path: string): Promise<X509Certificate[]> {
    const bytes = await readSmallFile('certificate', path);
    const blocks = pemBlocks(bytes, 'CERTIFICATE');
    try {
        return (blocks.length > 0 ? blocks : [bytes]).map(block => new X509Certificate(block));
    } catch {
        throw new Error(`${path} holds no certificate that can be read. Give --tls-cert a whole one, in PEM or DER.`);
    }
}

async function readKey(path: string): Promise<KeyObject> {
    const [block = ''] = pemBlocks(await readSmallFile('key', path), 'PRIVATE KEY');
    if (block.includes('ENCRYPTED')) {
        throw new Error(`The key in ${path} has a passphrase. Save it without one, with "openssl pkey -in OLD -out NEW".`);
    }
    try {
        return createPrivateKey(block);
    } catch {
        throw new Error(`${path} holds no private key that can be read. Give --tls-key a whole one, in PEM.`);
    }
}

/** Without the text around them, and without the indents and blank lines that a paste adds. */
function pemBlocks(bytes: Buffer, kind: string): string[] {
    return [...bytes.toString().matchAll(PEM_BLOCK)].filter(([, label]) => label.endsWith(kind))
        .map(([block]) => block.replace(/\s*[\r\n]\s*/g, '\n'));
}
