import { codicon } from '@theia/core/lib/browser';
import { Command, nls } from '@theia/core/lib/common';

export const VIEW_ID = 'boardside-device-monitor';
export const VIEW_NAME = nls.localize('boardside/deviceMonitor', 'Device Monitor');

function command(name: string, label: string, icon?: string): Command {
    return {
        id: `boardside.deviceMonitor.${name}`,
        category: VIEW_NAME,
        label: nls.localize(`boardside/command/${name}`, label),
        iconClass: icon && codicon(icon)
    };
}

export const MonitorCommands = {
    OPEN: command('open', 'Open'),
    TOGGLE_WIDE: command('toggleWide', 'Move Between Side Bar and Editor Area'),
    OPEN_SETTINGS: command('openSettings', 'Settings'),
    CONNECT: command('connect', 'Connect a Board…'),
    CONNECT_DEMO: command('connectDemo', 'Try the Demo Device'),
    RETRY: command('retry', 'Try Again'),
    DISCONNECT: command('disconnect', 'Disconnect'),
    IGNORE_HALTS: command('ignoreHalts', 'This Is Another Board'),
    SET_BAUD_RATE: command('setBaudRate', 'Set Baud Rate…'),
    ADD_BOARD: command('addBoard', 'Add Another Board…'),
    REMOVE_BOARD: command('removeBoard', 'Remove This Board'),
    LINE_SETTINGS: command('lineSettings', 'Line Settings…'),
    USE_PLAIN_MODE: command('usePlainMode', 'Use Plain Mode'),
    TOGGLE_DTR: command('toggleDtr', 'DTR'),
    TOGGLE_RTS: command('toggleRts', 'RTS'),
    SEND_BREAK: command('sendBreak', 'Send Break'),
    TOGGLE_HEX: command('toggleHexView', 'Hex View'),
    SEND_HEX: command('sendHex', 'Send Hex…'),
    SEND_FILE: command('sendFile', 'Send File…'),
    SAVE_COMMAND: command('saveCommand', 'Save a Command as a Button…', 'add'),
    SEND_COMMAND: command('sendCommand', 'Send Shell Command…'),
    OPEN_SERIAL_TERMINAL: command('openSerialTerminal', 'Open Serial Terminal', 'terminal'),
    SERIAL_INTERRUPT: command('serialInterrupt', 'Interrupt (Ctrl+C)'),
    SHOW_OUTPUT: command('showOutput', 'Show Output', 'output'),
    OPEN_LOG: command('openLog', 'Open Log', 'list-flat'),
    OPEN_PLOT: command('openPlot', 'Open Plot', 'graph-line'),
    CHOOSE_ELF: command('chooseElf', 'Choose ELF File…'),
    PAUSE_LOG: command('pauseLog', 'Pause Log', 'debug-pause'),
    CLEAR_LOG: command('clearLog', 'Clear Log', 'clear-all'),
    COPY_LOG: command('copyLog', 'Copy Log Lines', 'copy'),
    EXPORT_LOG: command('exportLog', 'Export Log…', 'export'),
    LOG_TO_FILE: command('logToFile', 'Log to a File…', 'record'),
    CAPTURE_ONCE: command('captureOnce', 'Capture Once', 'refresh'),
    SAVE_SCREEN: command('saveScreen', 'Save Screen as PNG', 'save'),
    COPY_SCREEN: command('copyScreen', 'Copy Screen as PNG', 'copy'),
    INVERT_SCREEN: command('invertScreen', 'Invert Screen', 'color-mode'),
    ROTATE_SCREEN: command('rotateScreen', 'Rotate Screen', 'redo'),
    SELECT_COLOR: command('selectColor', 'Select Screen Colour…', 'symbol-color'),
    SWITCH_LAYOUT: command('switchBufferLayout', 'Switch Buffer Layout'),
    GO_LIVE: command('goLive', 'Go Live'),
    SAVE_RECORDING: command('saveRecording', 'Save the Recording…', 'device-camera-video'),
    OPEN_RECORDING: command('openRecording', 'Open a Recording…'),
    EXPORT_GIF: command('exportGif', 'Export as GIF…', 'file-media'),
    PLOT_RECORDING: command('plotRecording', 'Plot the Recording', 'graph-line'),
    RECORD_TEST: command('recordTest', 'Record Test', 'beaker'),
    CHECK_SCREEN: command('checkScreen', 'Check This Screen'),
    UNDO_TEST_STEP: command('undoTestStep', 'Remove the Last Step', 'discard'),
    SAVE_TEST: command('saveTest', 'Save Test…'),
    DISCARD_TEST: command('discardTest', 'Discard the Test', 'trash'),
    RUN_TEST: command('runTest', 'Run This UI Test', 'play'),
    UPDATE_TEST: command('updateTest', 'Update the Screens of This UI Test')
};
