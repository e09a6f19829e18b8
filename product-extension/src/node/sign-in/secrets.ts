import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';

export const randomSecret = (): string => randomBytes(24).toString('hex');

export const digest = (secret: string): Buffer => createHash('sha256').update(secret).digest();

/** In constant time. The digests hide the length too. */
export const isSameSecret = (given: string, expected: string): boolean => timingSafeEqual(digest(given), digest(expected));
