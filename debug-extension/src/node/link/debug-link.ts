import { EventEmitter } from 'node:events';
import { DebugProtocol } from '@vscode/debugprotocol';
import { CustomEvents, CustomRequests, ResponseTo } from '../../common/debug-messages';
import { PlainValue } from '../../common/live-values';

type Stop = DebugProtocol.StoppedEvent['body'];

interface LinkEvents {
    event: [name: string, body: unknown];
    stop: [Stop];
    /** Live values that somebody has read, by expression, and when. */
    values: [values: Record<string, PlainValue>, time: number];
    end: [];
}

/** A debug session as the backend or a script uses it, whether or not an editor has it too. */
export abstract class DebugLink extends EventEmitter<LinkEvents> {
    /** Missing while the target runs. */
    stop?: Stop;
    /** Missing until the target has been connected. */
    connected?: CustomEvents['boardside/connected'];
    ended = false;

    constructor(readonly id: string) {
        super();
        this.setMaxListeners(0);
    }

    /** Any request of the Debug Adapter Protocol. Resolves to the body of its response. */
    abstract send<T = unknown>(command: string, args?: object): Promise<T>;

    request<Name extends keyof CustomRequests>(name: Name, args: CustomRequests[Name]): Promise<ResponseTo<Name>> {
        return this.send(name, args);
    }

    protected takeEvent(name: string, body: unknown): void {
        if (name === 'stopped' || name === 'continued') {
            this.stop = name === 'stopped' ? body as Stop : undefined;
        } else if (name === 'boardside/connected') {
            this.connected = body as CustomEvents['boardside/connected'];
        }
        this.emit('event', name, body);
        if (name === 'stopped') {
            this.emit('stop', body as Stop);
        } else if (name === 'terminated' && !this.ended) {
            this.ended = true;
            this.emit('end');
        }
    }
}

/** The sessions of all windows. */
export class DebugLinks extends EventEmitter<{ add: [DebugLink] }> {
    private readonly links = new Map<string, DebugLink>();

    add(link: DebugLink): void {
        this.links.set(link.id, link);
        link.once('end', () => this.links.delete(link.id));
        this.emit('add', link);
    }

    get(id: string | undefined): DebugLink | undefined {
        return this.links.get(id ?? '');
    }
}
