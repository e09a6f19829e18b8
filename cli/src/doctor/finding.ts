export interface Finding {
    readonly name: string;
    /** `missing` is for what only some work needs. */
    readonly status: 'ok' | 'missing' | 'problem';
    readonly detail: string;
    readonly fix?: string;
}
