import { EventEmitter } from 'node:events';
import { DeviceError } from '../../common/device-error';
import { FIRST_BOARD } from '../../common/monitor-protocol';
import { SharedMonitor } from './shared-monitor';

/** The boards that the windows show. The first is always there, and a number is never used twice. */
export class BoardRegistry extends EventEmitter<{ change: [] }> {
    private readonly boards = new Map([[FIRST_BOARD, new SharedMonitor()]]);
    private lastId = FIRST_BOARD;

    constructor() {
        super();
        // One for each window.
        this.setMaxListeners(0);
    }

    get ids(): number[] {
        return [...this.boards.keys()];
    }

    get all(): SharedMonitor[] {
        return [...this.boards.values()];
    }

    get(id: number): SharedMonitor | undefined {
        return this.boards.get(id);
    }

    require(id: number): SharedMonitor {
        const board = this.boards.get(id);
        if (!board) {
            throw new DeviceError('disconnected', 'This board has been removed. Add it again in the Device Monitor.');
        }
        return board;
    }

    add(): number {
        this.boards.set(++this.lastId, new SharedMonitor());
        this.emit('change');
        return this.lastId;
    }

    async remove(id: number): Promise<void> {
        const board = this.boards.get(id);
        if (id !== FIRST_BOARD && this.boards.delete(id)) {
            this.emit('change');
        }
        await board?.close();
    }
}
