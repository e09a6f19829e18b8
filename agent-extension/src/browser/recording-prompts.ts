import { MessageService, Progress, nls } from '@theia/core/lib/common';
import { AgentClient, PromptAnswer, PromptKind } from '../common/agent-protocol';

const PROMPTS: Record<PromptKind, (seconds: number) => { text: string; accept?: string }> = {
    start: seconds => ({
        text: nls.localize('boardside/agent/start', 'An agent asks to record Live Watch for up to {0} s.', seconds),
        accept: nls.localize('boardside/agent/startButton', 'Start')
    }),
    manual: seconds => ({
        text: nls.localize('boardside/agent/manual', 'Recording Live Watch for an agent, for up to {0} s.', seconds),
        accept: nls.localize('boardside/agent/stopButton', 'Stop')
    }),
    timed: seconds => ({
        text: nls.localize('boardside/agent/timed', 'An agent is recording Live Watch for {0} s.', seconds)
    })
};

/** Each is a progress notification, the only kind that can be taken back when the agent gives up. */
export class RecordingPrompts implements AgentClient {
    private readonly shown = new Map<number, Promise<Progress>>();

    constructor(private readonly messages: MessageService) { }

    async showPrompt(id: number, kind: PromptKind, seconds: number): Promise<PromptAnswer> {
        const { text, accept } = PROMPTS[kind](seconds);
        const progress = this.messages.showProgress({ text, actions: accept ? [accept] : [], options: { cancelable: true } });
        this.shown.set(id, progress);
        const answer = await (await progress).result;
        this.shown.delete(id);
        return accept && answer === accept ? 'accepted' : 'cancelled';
    }

    notifyProgress(id: number, fraction: number): void {
        void this.shown.get(id)?.then(progress => progress.report({ work: { done: Math.round(100 * fraction), total: 100 } }));
    }

    notifyPromptEnded(id: number): void {
        void this.shown.get(id)?.then(progress => progress.cancel());
    }
}
