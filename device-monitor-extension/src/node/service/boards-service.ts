import { BoardsService } from '../../common/monitor-protocol';
import { findPort } from '../link/find-port';
import { listPorts } from '../link/port-list';
import { loadSerialDriver } from '../link/serial-driver';
import { attempt } from './attempt';
import { BoardRegistry } from './board-registry';

export function createBoardsService(boards: BoardRegistry, startedWithDevice: boolean): BoardsService {
    return {
        list: async () => ({ ids: boards.ids, startedWithDevice }),
        add: async () => boards.add(),
        remove: id => boards.remove(id),
        findPort: device => findPort({ device }).catch(() => undefined),
        listPorts: async () =>
            ({ ports: await listPorts().catch(() => []), problem: (await attempt(async () => loadSerialDriver())).problem })
    };
}
