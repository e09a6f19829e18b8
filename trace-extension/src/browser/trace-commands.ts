import { codicon } from '@theia/core/lib/browser';
import { Command, nls } from '@theia/core/lib/common';

function command(name: string, label: string, icon?: string, category = nls.localize('boardside/trace', 'Trace')): Command {
    return {
        id: `boardside.trace.${name}`,
        category,
        label: nls.localize(`boardside/trace/${name}`, label),
        iconClass: icon && codicon(icon)
    };
}

const DEBUG = nls.localizeByDefault('Debug');

export const TraceCommands = {
    OPEN: command('open', 'Open a Source…', 'plug'),
    OPEN_DEMO: command('openDemo', 'Try the Demo Trace'),
    CLOSE: command('close', 'Close the Source', 'debug-disconnect'),
    CLEAR: command('clear', 'Clear', 'clear-all'),
    SAVE_RAW: command('saveRaw', 'Save the Raw Trace…', 'save'),
    STOP_SAVING: command('stopSaving', 'Stop Saving', 'debug-stop'),
    EXPORT_TIMELINE: command('exportTimeline', 'Export a Timeline for Perfetto…', 'export'),
    CHOOSE_ELF: command('chooseElf', 'Choose the ELF File…'),
    CHOOSE_SVD: command('chooseSvd', 'Choose the SVD File…'),
    SET_CLOCK: command('setClock', 'Set the Clock…'),
    SET_FRAMING: command('setFraming', 'Set the Framing…'),
    TAKE_HISTORY: command('takeHistory', 'Take the History Now', 'refresh'),
    STEP_BACK: command('stepBack', 'Step Back', 'debug-step-back', DEBUG),
    REVERSE_CONTINUE: command('reverseContinue', 'Reverse Continue', 'debug-reverse-continue', DEBUG),
    RETURN_TO_PRESENT: command('returnToPresent', 'Return to the Present', undefined, DEBUG)
};
