import { AgentClient, PromptAnswer, PromptKind, WindowState } from '../../common/agent-protocol';
import { Prompt, User } from '../bench';

/** A window of the IDE, through which the user is asked. */
export class AgentWindow implements User {
    state: WindowState = { folderUris: [], settings: {} };
    private lastId = 0;

    constructor(private readonly client: AgentClient, private readonly closed: Promise<unknown>) { }

    prompt(kind: PromptKind, seconds: number): Prompt {
        const { client } = this;
        const id = ++this.lastId;
        const cancelled = (): PromptAnswer => 'cancelled';
        return {
            answer: Promise.race([client.showPrompt(id, kind, seconds).catch(cancelled), this.closed.then(cancelled)]),
            report: fraction => client.notifyProgress(id, fraction),
            close: () => client.notifyPromptEnded(id)
        };
    }
}
