import { DebugProtocol } from '@vscode/debugprotocol';
import { DebugLink } from './debug-link';

/** Far beyond any that an editor reaches. */
const FIRST_SEQUENCE = 2 ** 30;

/** Slips requests in among an editor's, and takes their responses out again. */
export class SharedLink extends DebugLink {
    private readonly waiting = new Map<number, (response: Partial<DebugProtocol.Response>) => void>();
    private sequence = FIRST_SEQUENCE;

    constructor(id: string, private readonly write: (message: string) => void) {
        super(id);
    }

    send<T>(command: string, args: object = {}): Promise<T> {
        return new Promise((resolve, reject) => {
            this.waiting.set(++this.sequence, ({ success, body, message }) => success ? resolve(body) : reject(new Error(message)));
            void (this.ended
                ? this.close()
                : this.write(JSON.stringify({ seq: this.sequence, type: 'request', command, arguments: args })));
        });
    }

    /** Takes each message of the adapter's. Returns whether it is for the editor. */
    overhear(text: string): boolean {
        const message: DebugProtocol.Response & DebugProtocol.Event = JSON.parse(text);
        if (message.type === 'event') {
            this.takeEvent(message.event, message.body);
        }
        this.waiting.get(message.request_seq)?.(message);
        return !this.waiting.delete(message.request_seq);
    }

    close(): void {
        this.takeEvent('terminated', undefined);
        this.waiting.forEach(answer => answer({ message: 'The debug session has ended.' }));
        this.waiting.clear();
    }
}
