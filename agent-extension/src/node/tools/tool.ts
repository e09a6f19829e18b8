import { Progress, Tool as ListedTool } from '@modelcontextprotocol/sdk/types.js';
import { z } from 'zod';
import { Bench } from '../bench';
import { Answer } from './status';

export interface Context {
    readonly bench: Bench;
    /** The agent has cancelled the call, or has gone. */
    readonly signal: AbortSignal;
    report(progress: Progress): void;
}

export interface Tool<Input extends z.ZodObject = z.ZodObject> {
    readonly name: string;
    readonly description: string;
    readonly changesTarget?: boolean;
    readonly input: Input;
    run(args: z.output<Input>, context: Context): Promise<Answer>;
}

/** Gives `run` the types of `input`. */
export const defineTool = <Input extends z.ZodObject>(tool: Tool<Input>): Tool => tool;

export function describeTool({ name, description, changesTarget = false, input }: Tool): ListedTool {
    return {
        name,
        description,
        inputSchema: z.toJSONSchema(input, { io: 'input', target: 'draft-7' }) as ListedTool['inputSchema'],
        annotations: { readOnlyHint: !changesTarget, destructiveHint: changesTarget, openWorldHint: false }
    };
}
