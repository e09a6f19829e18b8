export interface LogTemplate {
    /** One more than the expressions, which go between them. */
    readonly texts: string[];
    readonly expressions: string[];
}

/** Braces nest. A brace with no partner, an empty pair, and a brace after a backslash are text. */
export function parseLogMessage(message: string): LogTemplate {
    const template: LogTemplate = { texts: [''], expressions: [] };
    for (let at = 0; at < message.length; at++) {
        const end = message[at] === '{' ? closingBrace(message, at) : at;
        const expression = message.slice(at + 1, end).trim();
        if (expression) {
            template.expressions.push(expression);
            template.texts.push('');
            at = end;
        } else {
            at += Number(/^\\[{}]/.test(message.slice(at, at + 2)));
            template.texts[template.expressions.length] += message[at];
        }
    }
    return template;
}

function closingBrace(message: string, open: number): number {
    for (let at = open, depth = 0; at < message.length; at++) {
        depth += message[at] === '{' ? 1 : message[at] === '}' ? -1 : 0;
        if (depth === 0) {
            return at;
        }
    }
    return open;
}
