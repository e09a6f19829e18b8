/** Holds the settings as JSON. On the command line, every user of the machine could read them. */
export const ACCESS_VARIABLE = 'BOARDSIDE_ACCESS';
export const START_TOKEN_MINUTES = 10;

export interface AccessSettings {
    readonly secret: string;
    /** Stands in for a lasting secret in the printed address, which ends up in logs. It soon expires. */
    readonly startToken?: string;
    /** The addresses at which users reach the server, where it cannot know them. */
    readonly publicUrls?: readonly string[];
    /** In PEM. */
    readonly tls?: { readonly cert: string; readonly key: string };
}

/** Removes them from the environment, which terminals, tasks and extensions inherit. */
export function takeAccessSettings(): AccessSettings {
    const settings: Partial<AccessSettings> = JSON.parse(process.env[ACCESS_VARIABLE] ?? '{}');
    delete process.env[ACCESS_VARIABLE];
    if (!settings.secret) {
        throw new Error('The IDE does not start without a secret. Start it with "boardside serve", which provides one.');
    }
    return { ...settings, secret: settings.secret };
}
