import { nls } from '@theia/core/lib/common';
import { commandMaker } from '@boardside/device-monitor-extension/lib/browser/command-maker';

const command = commandMaker('trace', nls.localize('boardside/trace', 'Trace'));
const debugCommand = commandMaker('trace', nls.localizeByDefault('Debug'));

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
    STEP_BACK: debugCommand('stepBack', 'Step Back', 'debug-step-back'),
    REVERSE_CONTINUE: debugCommand('reverseContinue', 'Reverse Continue', 'debug-reverse-continue'),
    RETURN_TO_PRESENT: debugCommand('returnToPresent', 'Return to the Present')
};
