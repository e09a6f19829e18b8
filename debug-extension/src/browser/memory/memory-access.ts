import { inject, injectable } from '@theia/core/shared/inversify';
import { DebugVariable } from '@theia/debug/lib/browser/console/debug-console-items';
import { DebugSession } from '@theia/debug/lib/browser/debug-session';
import { AbstractMemoryProvider } from '@theia/memory-inspector/lib/browser/memory-provider/memory-provider';
import { MemoryProviderService } from '@theia/memory-inspector/lib/browser/memory-provider/memory-provider-service';
import { Interfaces } from '@theia/memory-inspector/lib/browser/utils/memory-widget-utils';
import { VariableRange } from '@theia/memory-inspector/lib/browser/utils/memory-widget-variable-utils';
import { DebugProtocol } from '@vscode/debugprotocol';
import Long from 'long';
import { Segment } from '../../common/intel-hex';
import { fromBase64, messageOfFailure, ours, request } from '../session/target-session';

/** The table draws every byte. */
const MAX_SHOWN_BYTES = 2 ** 14;

export interface MemoryContents extends Interfaces.MemoryReadResult {
    /** Where the bytes are real. Without it, all are. */
    readonly readable?: Uint8Array;
}

/** The inspector shows only what is an `Error`. */
const asError = (failure: unknown): never => {
    throw new Error(messageOfFailure(failure));
};

/** The parts of a range that can be read, and where the range starts. */
export async function readSegments(
    session: DebugSession,
    wanted: DebugProtocol.ReadMemoryArguments
): Promise<{ start: number; segments: Segment[] }> {
    const segments: Segment[] = [];
    let start: number | undefined;
    for (let done = 0; done < wanted.count && (start ?? 0) + done < 2 ** 32;) {
        const next = start === undefined ? wanted : { memoryReference: String(start + done), count: wanted.count - done };
        const { address, data = '', unreadableBytes = 0 } = (await session.sendRequest('readMemory', next).catch(asError)).body!;
        const bytes = fromBase64(data);
        start ??= Number(address);
        segments.push({ address: Number(address), bytes });
        done += bytes.length + unreadableBytes || wanted.count;
    }
    return { start: start ?? 0, segments: segments.filter(({ bytes }) => bytes.length > 0) };
}

@injectable()
export class TargetMemoryProvider extends AbstractMemoryProvider {
    canHandle(session: DebugSession): boolean {
        return ours(session) !== undefined;
    }

    override async readMemory(session: DebugSession, wanted: DebugProtocol.ReadMemoryArguments): Promise<MemoryContents> {
        if (!(wanted.count > 0 && wanted.count <= MAX_SHOWN_BYTES)) {
            throw new Error(`A view shows 1 to ${MAX_SHOWN_BYTES} bytes. Save a longer range to a file.`);
        }
        const { start, segments } = await readSegments(session, wanted);
        const [bytes, readable] = [0, 1].map(() => new Uint8Array(Math.min(wanted.count, 2 ** 32 - start)));
        for (const segment of segments) {
            bytes.set(segment.bytes, segment.address - start);
            readable.fill(1, segment.address - start, segment.address - start + segment.bytes.length);
        }
        return { address: Long.fromNumber(start, true), bytes, readable };
    }

    override writeMemory(session: DebugSession, args: DebugProtocol.WriteMemoryArguments): Promise<DebugProtocol.WriteMemoryResponse> {
        return super.writeMemory(session, args).catch(asError);
    }

    override supportsVariableReferenceSyntax(): boolean {
        return true;
    }

    override formatVariableReference(_session: DebugSession, variable?: DebugVariable): string {
        return variable?.evaluateName && !variable.evaluateName.startsWith('$') ? `&${variable.evaluateName}` : '';
    }
}

/** One view's way to memory, through the session that it is pinned to or else the selected one. */
@injectable()
export class ViewMemoryService extends MemoryProviderService {
    @inject(TargetMemoryProvider) private readonly provider!: TargetMemoryProvider;

    /** By name, so that it holds through a restart of the session. */
    pinnedName?: string;
    private last?: Interfaces.MemoryReadResult;

    get session(): DebugSession | undefined {
        const { sessions, currentSession } = this.sessionManager;
        return this.pinnedName === undefined
            ? currentSession
            : sessions.find(({ configuration }) => configuration.name === this.pinnedName);
    }

    override async readMemory(wanted: DebugProtocol.ReadMemoryArguments): Promise<Interfaces.MemoryReadResult> {
        return this.last = await super.readMemory(wanted);
    }

    /** Not only locals: every variable in the range that was read last. */
    override async getLocals(): Promise<VariableRange[]> {
        const { session, last } = this;
        if (!session || !last || !this.provider.canHandle(session)) {
            return super.getLocals();
        }
        const range = { address: last.address.toNumber(), length: last.bytes.length, frameId: session.currentFrame?.raw.id };
        return (await request(session, 'boardside/variablesIn', range)).variables.map(({ name, type, address, size }) =>
            ({ name, type, address: Long.fromNumber(address, true), pastTheEndAddress: Long.fromNumber(address + size, true) }));
    }

    protected override getSession(message: string): DebugSession {
        return this.session ?? asError({ message });
    }
}
