import { Disposable } from '@theia/core/lib/common';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { CustomEvents, CustomRequests, ResponseTo } from '../../common/debug-messages';
import { isDebugType } from '../../common/launch/launch';

/** The session if our adapter runs it. */
export function ours(session: DebugSession | undefined): DebugSession | undefined {
    return isDebugType(session?.configuration.type) ? session : undefined;
}

export async function request<Name extends keyof CustomRequests>(
    session: DebugSession,
    name: Name,
    args: CustomRequests[Name]
): Promise<ResponseTo<Name>> {
    return (await session.sendCustomRequest(name, args)).body;
}

export function listen<Name extends keyof CustomEvents>(
    session: DebugSession,
    name: Name,
    listener: (body: CustomEvents[Name]) => void
): Disposable {
    return session.onDidCustomEvent(({ event, body }) => event === name && listener(body));
}

export const fromBase64 = (base64: string): Uint8Array => Uint8Array.from(atob(base64), character => character.charCodeAt(0));

export const toBase64 = (bytes: Uint8Array): string => btoa(Array.from(bytes, byte => String.fromCharCode(byte)).join(''));

/** Theia rejects with the whole response, which is no `Error`. */
export const messageOfFailure = (failure: unknown): string => String((failure as { message?: string }).message ?? failure);

/** Is told of each of our sessions before it starts. */
export const SessionFollower = Symbol('SessionFollower');
export interface SessionFollower {
    follow(session: DebugSession): void;
}
