import { DebugLink } from '@boardside/debug-extension/lib/node/link/debug-link';
import { jsonObject } from '@boardside/plot-extension/lib/common/table-format';
import { toCell } from './cells';

/** The text of a JSON file. A value that cannot be read is null. */
export async function takeSnapshot(link: DebugLink, expressions: readonly string[]): Promise<string> {
    const { values } = await link.request('boardside/live/read', { expressions });
    const now = new Date();
    const variables = values.map(({ plain, kind }, index) => `    ${jsonObject([expressions[index]], [toCell(plain, kind)]).slice(1, -1)}`);
    return [
        '{', `  "timestamp": ${now.getTime()},`, `  "isoTime": "${now.toISOString()}",`, `  "variable_count": ${values.length},`,
        '  "variables": {', variables.join(',\n'), '  }', '}', ''
    ].join('\n');
}
