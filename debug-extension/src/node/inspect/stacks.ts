import { DebugProtocol } from '@vscode/debugprotocol';
import { toAddress } from '../../common/gdb/remote-packets';
import { unlessRefused } from '../gdb/gdb';
import { unlessFault } from '../remote/memory';
import { SavedRegisters } from '../remote/register-view';
import { CALLEE_SAVED, isExceptionReturn, readExceptionFrame, returnsToProcessStack, stackedFpu } from '../rtos/exception-frame';
import { GdbFrame } from '../target/run-control';
import { Target } from '../target/target';
import { Focus, Place } from './focus';
import { Handles } from './handles';
import { SourceMap } from './source-map';
import { Thread } from './threads';

export interface Frame extends Place, Omit<GdbFrame, 'level'> {
    readonly id: number;
    /** It marks where the core took an exception, and is no function. */
    readonly isException: boolean;
}

/** Each thread's frames at this stop. */
export class Stacks {
    private readonly handles = new Handles<Omit<Frame, 'id'>>();
    private readonly byThread = new Map<number, Frame[]>();
    private taskExit?: Promise<number | undefined>;

    constructor(private readonly target: Target, private readonly focus: Focus, private readonly sources: SourceMap) { }

    frame(id: number): Omit<Frame, 'id'> {
        return this.handles.get(id);
    }

    async framesOf(thread: Thread): Promise<Frame[]> {
        let frames = this.byThread.get(thread.id);
        if (!frames) {
            const registers = await thread.readRegisters?.(this.target.remote);
            frames = (await this.unwind({ gdbThread: thread.gdbThread, level: 0, registers }))
                .map(frame => ({ ...frame, id: this.handles.add(frame) }));
            this.byThread.set(thread.id, frames);
        }
        return frames;
    }

    describe(frame: Frame): DebugProtocol.StackFrame {
        const { id, func = '??', addr, file, line } = frame;
        if (frame.isException) {
            return { id, name: '<exception>', line: 0, column: 0, presentationHint: 'label' };
        }
        const source = this.sources.sourceOf(frame);
        const name = source ? func : `${func === '??' ? addr : func}${file ? ` (${file}:${line})` : ''}`;
        return { id, name, source, line: source ? Number(line) : 0, column: source ? 1 : 0, instructionPointerReference: addr };
    }

    clear(): void {
        this.handles.clear();
        this.byThread.clear();
    }

    private async unwind(top: Place): Promise<Omit<Frame, 'id'>[]> {
        const frames = (await this.list(await this.focus.enterForCode(top)))
            .map((frame, level) => ({ ...frame, ...top, level, isException: isExceptionReturn(Number(frame.addr)) }));
        // GDB follows an exception onto the process stack only with some versions and some servers.
        const exception = frames.find(frame => frame.isException && returnsToProcessStack(Number(frame.addr)));
        if (exception && !top.registers) {
            const registers = await this.interruptedRegisters(exception).catch(unlessFault);
            return [...frames.slice(0, exception.level + 1), ...registers ? await this.unwind({ ...top, registers }) : []];
        }
        // Below a stack's first function lies whatever its link register started as.
        const taskExit = await (this.taskExit ??= this.target.gdb.numberOf('&prvTaskExitError'));
        const isReal = ({ func, addr }: Omit<Frame, 'id'>): boolean =>
            func !== '??' && Number(addr) < 0xffffff00 && Number(addr) !== taskExit;
        return frames.slice(0, Math.max(0, frames.findLastIndex(isReal)) + 1);
    }

    /** GDB gives no frame at all when it fails to unwind one of them. */
    private async list(options: string): Promise<GdbFrame[]> {
        const ask = async (range: string): Promise<GdbFrame[] | undefined> =>
            (await this.target.gdb.command<{ stack: GdbFrame[] }>(`-stack-list-frames ${options} ${range}`).catch(unlessRefused))?.stack;
        const all = await ask('');
        const some: GdbFrame[] = [];
        for (let next = all ? undefined : await ask('0 0'); next; next = await ask(`${some.length} ${some.length}`)) {
            some.push(...next);
        }
        return all ?? (some.length > 0 ? some : [{ addr: toAddress(await this.target.gdb.numberOf('$pc') ?? 0) }]);
    }

    private async interruptedRegisters(exception: Place & { addr?: string }): Promise<SavedRegisters | undefined> {
        const { gdb, remote, dialect } = this.target;
        const options = await this.focus.enter(exception);
        const values = await Promise.all(CALLEE_SAVED.map(name => gdb.numberOf(`(unsigned)$${name}`, options)));
        const psp =
            (await gdb.numberOf('(unsigned)$psp', await this.focus.enter({ ...exception, level: 0 }))) ??
            (await dialect.readPsp?.(remote));
        return psp === undefined ? undefined : {
            ...Object.fromEntries(CALLEE_SAVED.map((name, index) => [name, { value: values[index] ?? 0 }])),
            ...await readExceptionFrame(remote, psp, stackedFpu(Number(exception.addr)))
        };
    }
}
