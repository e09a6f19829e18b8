/** Relative to the IDE's page, so that they hold under any sub-path. */
export const ROUTES = { signIn: 'sign-in', signOut: 'sign-out', health: 'health', webviewKey: 'webview-key' } as const;
