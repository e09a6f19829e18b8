import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Session } from '../session';
import { Requests } from './access';
import { FAULTS_FILTER, breakpointRequests } from './breakpoint-requests';
import { inspectRequests } from './inspect-requests';
import { liveRequests } from './live-requests';
import { memoryRequests } from './memory-requests';
import { rtosRequests } from './rtos-requests';
import { runRequests } from './run-requests';

export const CAPABILITIES: Dap.Capabilities = {
    supportsConfigurationDoneRequest: true,
    supportsRestartRequest: true,
    supportsTerminateRequest: true,
    supportTerminateDebuggee: true,
    supportsCancelRequest: true,
    supportsConditionalBreakpoints: true,
    supportsHitConditionalBreakpoints: true,
    supportsLogPoints: true,
    supportsFunctionBreakpoints: true,
    supportsInstructionBreakpoints: true,
    supportsDataBreakpoints: true,
    supportsDataBreakpointBytes: true,
    supportsEvaluateForHovers: true,
    supportsClipboardContext: true,
    supportsSetVariable: true,
    supportsSetExpression: true,
    supportsValueFormattingOptions: true,
    supportsCompletionsRequest: true,
    supportsDisassembleRequest: true,
    supportsSteppingGranularity: true,
    supportsExceptionInfoRequest: true,
    supportsReadMemoryRequest: true,
    supportsWriteMemoryRequest: true,
    exceptionBreakpointFilters: [
        { filter: FAULTS_FILTER, label: 'Faults', description: 'Stop when the core takes a fault.', default: true }
    ]
};

const GROUPS: readonly ((session: Session) => Requests)[] = [
    runRequests, breakpointRequests, inspectRequests, memoryRequests, rtosRequests, liveRequests
];

/** What a started session answers. */
export function requestsOf(session: Session): Requests {
    return Object.assign({}, ...GROUPS.map(requests => requests(session)));
}
