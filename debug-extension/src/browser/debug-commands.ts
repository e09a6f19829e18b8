import { nls } from '@theia/core/lib/common';
import { commandMaker } from '@boardside/device-monitor-extension/lib/browser/command-maker';

const command = commandMaker('debug', nls.localizeByDefault('Debug'));

export const TargetCommands = {
    FLASH: command('flash', 'Flash Without Debugging', 'arrow-circle-down'),
    RESET: command('resetTarget', 'Reset Target', 'debug-restart-frame'),
    DISCONNECT: command('disconnect', 'Disconnect', 'debug-disconnect'),
    STEP_OVER_INSTRUCTION: command('stepOverInstruction', 'Step Over an Instruction'),
    STEP_INTO_INSTRUCTION: command('stepIntoInstruction', 'Step Into an Instruction'),
    MONITOR_CHANNEL: command('monitorChannel', 'Show RTT or QEMU\'s UART in the Device Monitor…'),
    WAIT_FOR_BREAKPOINT: command('waitForBreakpoint', 'Wait for Breakpoint…'),
    PRINT_CPU_TIME: command('printCpuTime', 'Print the CPU Time of the Last Stops'),
    RESET_CPU_TIME: command('resetCpuTime', 'Reset the CPU Time'),
    TOGGLE_HEX: command('toggleHex', 'Show Numbers in Hex', 'symbol-numeric'),
    FILTER_VARIABLES: command('filterVariables', 'Filter Variables', 'filter'),
    SET_WATCH_VALUE: command('setWatchValue', 'Set Value…'),
    BREAK_ON_WRITE: command('breakOnWrite', 'Break on Value Change'),
    BREAK_ON_READ: command('breakOnRead', 'Break on Value Read'),
    BREAK_ON_ACCESS: command('breakOnAccess', 'Break on Value Access')
};
