import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { Socket } from 'node:net';

const BYTES = 32;
const PATIENCE_MS = 3000;

/** Each side proves that it knows the secret, which is never sent. A secret lasts only as long as its IDE holds the port. */
const proofOf = (side: 'bridge' | 'ide', secret: string, nonce: Buffer): Buffer =>
    createHmac('sha256', secret).update(side).update(nonce).digest();

export const newSecret = (): string => randomBytes(BYTES).toString('hex');

/** Resolves to whether the IDE is at the other end. */
export async function greetIde(socket: Socket, secret: string): Promise<boolean> {
    const nonce = randomBytes(BYTES);
    socket.write(Buffer.concat([nonce, proofOf('bridge', secret, nonce)]));
    const answer = await receive(socket, BYTES);
    return answer !== undefined && timingSafeEqual(answer, proofOf('ide', secret, nonce));
}

/** A stranger gets not a byte. */
export async function admitBridge(socket: Socket, secret: string): Promise<boolean> {
    const greeting = await receive(socket, 2 * BYTES);
    if (!greeting || !timingSafeEqual(greeting.subarray(BYTES), proofOf('bridge', secret, greeting.subarray(0, BYTES)))) {
        return false;
    }
    socket.write(proofOf('ide', secret, greeting.subarray(0, BYTES)));
    return true;
}

/** What follows stays in the socket. */
function receive(socket: Socket, length: number): Promise<Buffer | undefined> {
    return new Promise(resolve => {
        const finish = (bytes?: Buffer): void => {
            clearTimeout(timer);
            socket.off('readable', read);
            resolve(bytes?.length === length ? bytes : undefined);
        };
        const read = (): void => {
            const bytes: Buffer | null = socket.read(length);
            void (bytes && finish(bytes));
        };
        const timer = setTimeout(finish, PATIENCE_MS);
        socket.setNoDelay().on('error', () => socket.destroy()).on('readable', read).once('close', () => finish());
    });
}
