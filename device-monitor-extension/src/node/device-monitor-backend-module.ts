import { ConnectionHandler, RpcConnectionHandler } from '@theia/core/lib/common/messaging';
import { BackendApplicationContribution, CliContribution } from '@theia/core/lib/node';
import { ContainerModule } from '@theia/core/shared/inversify';
import { ProcessTaskRunner } from '@theia/task/lib/node/process/process-task-runner';
import { LOG_PATH, LogClient } from '../common/log/log-protocol';
import { BOARDS_PATH, BoardsClient, DEVICE_MONITOR_PATH, DeviceMonitorClient, FIRST_BOARD } from '../common/monitor-protocol';
import { RECORDER_PATH, RecorderClient } from '../common/recording/recorder-protocol';
import { UI_TEST_PATH, UiTestClient } from '../common/ui-test/ui-test-protocol';
import { LogReader } from './log/log-reader';
import { WindowRecorder } from './recording/window-recorder';
import { BoardRegistry } from './service/board-registry';
import { createBoardsService } from './service/boards-service';
import { LendingTaskRunner } from './service/lending-task-runner';
import { StartDevice } from './service/start-device';
import { WindowService } from './service/window-service';
import { WindowTests } from './ui-test/window-tests';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    const boards = new BoardRegistry();
    const startDevice = new StartDevice();
    bind(BoardRegistry).toConstantValue(boards);
    rebind(ProcessTaskRunner).to(LendingTaskRunner).inSingletonScope();
    bind(CliContribution).toConstantValue(startDevice);
    bind(BackendApplicationContribution).toConstantValue({
        onStart: () => void (startDevice.options && boards.get(FIRST_BOARD)!.connect(startDevice.options)),
        onStop: async () => void await Promise.all(boards.all.map(board => board.close()))
    });
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler<BoardsClient>(BOARDS_PATH, client => {
        const announce = (): void => client.notifyBoards(boards.ids);
        boards.on('change', announce);
        client.onDidCloseConnection(() => boards.off('change', announce));
        return createBoardsService(boards, startDevice.options !== undefined);
    }));
    bind(ConnectionHandler).toConstantValue(
        new RpcConnectionHandler<LogClient>(LOG_PATH, client => new LogReader(id => boards.get(id)?.log, client)));
    bind(ConnectionHandler).toConstantValue(
        new RpcConnectionHandler<RecorderClient>(RECORDER_PATH, client => new WindowRecorder(boards, client))
    );
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler<UiTestClient>(UI_TEST_PATH, client => {
        const tests = new WindowTests(boards, client);
        client.onDidCloseConnection(() => tests.dispose());
        return tests;
    }));
    // A window has a channel for each board, and each channel needs a path of its own.
    bind(ConnectionHandler).toConstantValue(new RpcConnectionHandler<DeviceMonitorClient>(`${DEVICE_MONITOR_PATH}/:board`, client => {
        const service = new WindowService(id => boards.get(id), client);
        client.onDidCloseConnection(() => service.dispose());
        return service;
    }));
});
