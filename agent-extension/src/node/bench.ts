import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { LiveWatch } from '@boardside/live-watch-extension/lib/node/live-watch';
import { TraceService } from '@boardside/trace-extension/lib/common/trace-protocol';
import { PromptAnswer, PromptKind } from '../common/agent-protocol';
import { ResolvedSettings } from '../common/settings';

export interface Prompt {
    readonly answer: Promise<PromptAnswer>;
    report(fraction: number): void;
    close(): void;
}

export interface User {
    prompt(kind: PromptKind, seconds: number): Prompt;
}

/** What the tools work on: the IDE's boards and debugger, or the command's own. */
export interface Bench {
    readonly configFolder: string;
    /** In the order of the Device Monitor. */
    readonly boards: readonly SharedMonitor[];
    readonly watch: LiveWatch;
    readonly trace: TraceService;
    readonly settings: ResolvedSettings;
    /** Missing where there is no window. */
    readonly user?: User;
}
