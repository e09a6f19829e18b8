import { CallToolResult } from '@modelcontextprotocol/sdk/types.js';
import { Bench } from '../bench';
import { Answer, Refusal } from '../tools/status';
import { Context, Tool } from '../tools/tool';
import { TOOLS } from '../tools/tools';

export interface ToolCall extends Omit<Context, 'bench'> {
    readonly name: string;
    readonly args: Record<string, unknown>;
}

export function findTool(name: string): Tool {
    const tool = TOOLS.find(candidate => candidate.name === name);
    if (!tool) {
        throw new Refusal('BAD_ARGUMENT', `There is no tool "${name}". List the tools to see their names.`);
    }
    return tool;
}

export async function runTool(bench: Bench, { name, args, signal, report }: ToolCall): Promise<CallToolResult> {
    const tool = findTool(name);
    if (tool.changesTarget && !bench.settings.allowChanges) {
        throw new Refusal('CHANGES_DISABLED');
    }
    const { data, error } = tool.input.safeParse(args);
    if (error) {
        throw new Refusal('BAD_ARGUMENT', error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
    }
    signal.throwIfAborted();
    return toResult(await tool.run(data, { bench, signal, report }));
}

export function toResult({ png, status = 'OK', ...rest }: Answer): CallToolResult {
    // JSON has no number for a 64-bit integer, NaN or an infinity.
    const text = JSON.stringify({ status, ...rest }, (_, value) =>
        typeof value === 'bigint' ? Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
            : typeof value === 'number' && !Number.isFinite(value) ? String(value) : value);
    const images = png ? [{ type: 'image' as const, mimeType: 'image/png', data: Buffer.from(png).toString('base64') }] : [];
    return { content: [{ type: 'text', text }, ...images], isError: status !== 'OK' };
}
