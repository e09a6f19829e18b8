import { LogLevel, parseLogFields } from '../../common/log/log-line';
import { LogRow } from '../../common/log/log-protocol';

export const KEPT_LINES = 1_000_000;
export const BLOCK_LINES = 4096;
const BLOCK_BYTES = 256 * 1024;
/** 256 MB of text. */
const MAX_BLOCKS = 1024;
const MAX_MODULES = 1000;
const MAX_BYTES_PER_CHARACTER = 3;

/** By their codes in a block. */
export const LEVELS: readonly (LogLevel | undefined)[] = [undefined, 'err', 'wrn', 'inf', 'dbg'];

function allocate(): { text: Buffer; starts: Uint32Array; times: Float64Array; levels: Uint8Array; modules: Uint16Array } {
    return {
        text: Buffer.allocUnsafeSlow(BLOCK_BYTES),
        starts: new Uint32Array(BLOCK_LINES + 1),
        times: new Float64Array(BLOCK_LINES),
        levels: new Uint8Array(BLOCK_LINES),
        modules: new Uint16Array(BLOCK_LINES)
    };
}

export interface LogBlock {
    readonly firstLine: number;
    count: number;
    /** Each line's text ends in `\n`. */
    readonly data: ReturnType<typeof allocate>;
}

/** The last million lines. A new block takes over the memory of the oldest, so a flood makes no garbage. */
export class LogStore {
    readonly blocks: LogBlock[] = [];
    end = 0;
    private readonly moduleCodes = new Map<string, number>();
    /** A module's code is its index plus one. */
    readonly modules: string[] = [];

    add(text: string, hostTime: number): void {
        const block = this.blockWithRoom(text);
        const { data, count } = block;
        const { level, module } = parseLogFields(text);
        const end = data.starts[count] + data.text.write(text, data.starts[count]);
        data.text[end] = 10;
        data.starts[count + 1] = end + 1;
        data.times[count] = hostTime;
        data.levels[count] = LEVELS.indexOf(level);
        data.modules[count] = module === undefined ? 0 : this.codeOf(module);
        block.count++;
        this.end++;
    }

    row({ firstLine, data }: LogBlock, index: number): LogRow {
        const text = data.text.toString('utf8', data.starts[index], data.starts[index + 1] - 1);
        return { line: firstLine + index, hostTime: data.times[index], text, ...parseLogFields(text) };
    }

    private codeOf(module: string): number {
        if (!this.moduleCodes.has(module) && this.modules.length < MAX_MODULES) {
            // A slice of a string would keep its whole chunk alive.
            const name = Buffer.from(module).toString();
            this.moduleCodes.set(name, this.modules.push(name));
        }
        return this.moduleCodes.get(module) ?? 0;
    }

    private blockWithRoom(text: string): LogBlock {
        const last = this.blocks.at(-1);
        if (last && last.count < BLOCK_LINES && last.data.starts[last.count] + text.length * MAX_BYTES_PER_CHARACTER < BLOCK_BYTES) {
            return last;
        }
        const oldestCanGo = this.blocks.length >= MAX_BLOCKS || this.end - (this.blocks[1]?.firstLine ?? this.end) >= KEPT_LINES;
        const block = { firstLine: this.end, count: 0, data: oldestCanGo ? this.blocks.shift()!.data : allocate() };
        this.blocks.push(block);
        return block;
    }
}
