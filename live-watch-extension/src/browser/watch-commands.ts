import { nls } from '@theia/core/lib/common';
import { commandMaker } from '@boardside/device-monitor-extension/lib/browser/command-maker';

export const VIEW_NAME = nls.localize('boardside/liveWatch', 'Live Watch');

const command = commandMaker('liveWatch', VIEW_NAME);

export const WatchCommands = {
    ADD: command('add', 'Add Expression…', 'add'),
    ADD_SELECTION: command('addSelection', 'Add to Live Watch'),
    ADD_VARIABLE: command('addVariable', 'Add to Live Watch'),
    EDIT: command('edit', 'Set Value…', 'edit'),
    COPY: command('copy', 'Copy Value'),
    REMOVE: command('remove', 'Remove', 'close'),
    SNAPSHOT: command('snapshot', 'Save a Snapshot…', 'device-camera'),
    RECORD: command('record', 'Record…', 'record'),
    STOP_RECORDING: command('stopRecording', 'Stop Recording', 'debug-stop'),
    GRAPH: command('graph', 'Graph…', 'graph-line'),
    SHOW_SCREEN: command('showScreen', 'Show a Framebuffer in the Device Monitor…', 'device-desktop')
};
