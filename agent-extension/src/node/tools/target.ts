import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { Bench } from '../bench';
import { Refusal } from './status';

export function linkOf({ watch: { link } }: Bench): DebugLink {
    if (!link) {
        throw new Refusal('NO_DEBUG_SESSION');
    }
    return link;
}

/** `stopped` resolves at the next stop or at the session's end, if either comes while `action` lasts. */
export async function watchingForStop<T>(link: DebugLink | undefined, action: (stopped: Promise<void>) => Promise<T>): Promise<T> {
    let notice = (): void => undefined;
    const stopped = new Promise<void>(resolve => notice = () => resolve());
    link?.on('stop', notice).on('end', notice);
    try {
        return await action(stopped);
    } finally {
        link?.off('stop', notice).off('end', notice);
    }
}

/** Resolves to nothing once the time is up, and throws once the call is cancelled. */
export function within<T>(ms: number, signal: AbortSignal, work: Promise<T>): Promise<T | undefined> {
    let [timer, abort]: [NodeJS.Timeout?, (() => void)?] = [];
    return new Promise<T | undefined>((resolve, reject) => {
        work.then(resolve, reject);
        signal.throwIfAborted();
        timer = setTimeout(() => resolve(undefined), ms);
        signal.addEventListener('abort', abort = () => reject(signal.reason));
    }).finally(() => {
        clearTimeout(timer);
        void (abort && signal.removeEventListener('abort', abort));
    });
}
