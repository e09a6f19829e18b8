import { SETTINGS } from '../../common/settings';
import { STATUSES } from '../tools/status';
import { Tool, describeTool } from '../tools/tool';
import { INSTRUCTIONS, TOOLS } from '../tools/tools';

interface Argument {
    readonly type?: string | string[];
    readonly enum?: string[];
    readonly anyOf?: Argument[];
    readonly default?: unknown;
    readonly description?: string;
}

const code = (text: unknown): string => `\`${text}\``;

const table = (header: string[], rows: string[][]): string =>
    [header, header.map(() => '---'), ...rows].map(cells => `| ${cells.join(' | ')} |`).join('\n');

const typeOf = (argument: Argument): string =>
    argument.enum?.map(code).join(', ') ?? (argument.anyOf?.map(typeOf) ?? [argument.type].flat()).join(' or ');

function sectionOf(tool: Tool): string[] {
    const { properties = {}, required = [] } = describeTool(tool).inputSchema;
    const rows = Object.entries<Argument>(properties).map(([name, argument]) => [
        code(name),
        typeOf(argument),
        required.includes(name) ? 'required' : argument.default === undefined ? 'none' : code(JSON.stringify(argument.default)),
        argument.description ?? ''
    ]);
    return [
        `### ${code(tool.name)}`,
        `${tool.description}${tool.changesTarget ? ' **It changes the target.**' : ''}`,
        ...rows.length > 0 ? [table(['Argument', 'Type', 'Default', 'Meaning'], rows)] : []
    ];
}

/** Markdown, for agents and their users. */
export function guide(): string {
    return `${[
        '# Boardside\'s MCP tools',
        'Boardside writes this file, and replaces it whenever MCP is set up again.',
        INSTRUCTIONS,
        '## Tools',
        ...TOOLS.flatMap(sectionOf),
        '## Statuses',
        table(['Status', 'Meaning'], Object.entries(STATUSES).map(([status, meaning]) => [code(status), meaning])),
        '## Settings',
        table(['Setting', 'Default', 'Meaning'], Object.values(SETTINGS).map(one => [code(one.name), code(one.default), one.description]))
    ].join('\n\n')}\n`;
}
