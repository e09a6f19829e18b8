import { SettingsLayer } from './settings';

export const AGENT_PATH = '/services/boardside/agent';

/** `start` asks for a manual recording, `manual` is one under way, and `timed` is one that the agent has started. */
export type PromptKind = 'start' | 'manual' | 'timed';
export type PromptAnswer = 'accepted' | 'cancelled';

export type ConfigurationKind = 'vscode' | 'generic';

export interface WindowState {
    readonly folderUris: readonly string[];
    readonly settings: SettingsLayer;
}

export interface AgentClient {
    showPrompt(id: number, kind: PromptKind, seconds: number): Promise<PromptAnswer>;
    notifyProgress(id: number, fraction: number): void;
    notifyPromptEnded(id: number): void;
}

export interface AgentService {
    /** Again at each change, and whenever the window gets the focus, since prompts go to the last to say so. */
    attach(state: WindowState): Promise<void>;
    /** Resolves to the URI of the configuration. The guide lies beside it. */
    writeConfiguration(folderUri: string, kind: ConfigurationKind): Promise<string>;
}
