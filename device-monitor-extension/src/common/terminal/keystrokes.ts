const KEYSTROKE = /\x1b(?:\[[\d;]*[@-~]|O.|[^\x1b])?|\r\n?|[^]/gu;

/** Splits what a terminal sends into keystrokes. Every line end becomes Enter, and a pasted tab a space. */
export function splitKeystrokes(data: string): string[] {
    const keystrokes = (data.match(KEYSTROKE) ?? []).map(key => key === '\r\n' || key === '\n' ? '\r' : key);
    return keystrokes.length > 1 ? keystrokes.map(key => key === '\t' ? ' ' : key) : keystrokes;
}

export function isPrintable(keystroke: string): boolean {
    return !/^[\p{Cc}\ufeff]/u.test(keystroke);
}
