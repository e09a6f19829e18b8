import { ApplicationShell, FrontendApplicationContribution, ServiceConnectionProvider } from '@theia/core/lib/browser';
import { RemoteConnectionProvider } from '@theia/core/lib/browser/messaging/service-connection-provider';
import { RpcProxy } from '@theia/core/lib/common';
import { Deferred } from '@theia/core/lib/common/promise-util';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { BOARDS_PATH, BoardsClient, BoardsService, FIRST_BOARD } from '../../common/monitor-protocol';
import { MonitorModel } from '../monitor-model';
import { LogOutput } from '../output/log-output';
import { SerialTerminal } from '../terminal/serial-terminal';
import { Board } from './board';
import { BoardId } from './board-id';

const BoardFactory = Symbol('BoardFactory');
type BoardFactory = (id: number) => Board;

/** Follows the backend's list of boards, and knows which one a command is meant for. */
@injectable()
export class Boards implements FrontendApplicationContribution {
    @inject(RemoteConnectionProvider) private readonly connections!: ServiceConnectionProvider;
    @inject(BoardFactory) private readonly createBoard!: BoardFactory;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;

    service!: RpcProxy<BoardsService>;
    /** Resolves once the list is known. */
    readonly listed = new Deferred<{ readonly startedWithDevice: boolean }>();
    /** The board whose view or terminal was used last. */
    activeId = FIRST_BOARD;
    private readonly boards = new Map<number, Board>();

    initialize(): void {
        const client: BoardsClient = { notifyBoards: ids => this.follow(ids) };
        this.service = this.connections.createProxy<BoardsService>(BOARDS_PATH, client);
        this.service.onDidOpenConnection(async () => {
            const listing = await this.service.list();
            this.follow(listing.ids);
            this.listed.resolve(listing);
        });
    }

    onStart(): void {
        this.follow([FIRST_BOARD, ...this.boards.keys()]);
        this.shell.onDidChangeActiveWidget(({ newValue }) => {
            const ofTerminal = this.all.find(board => board.terminal.id === newValue?.id)?.id;
            this.activeId = ofTerminal ?? this.of(newValue).id;
        });
    }

    get all(): Board[] {
        return [...this.boards.values()];
    }

    get(id: number): Board | undefined {
        return this.boards.get(id);
    }

    /** The board of a command's argument, which is its view or `{ boardId }`; otherwise the active one. */
    of(argument?: unknown): Board {
        const id = (argument as { boardId?: number } | undefined)?.boardId ?? this.activeId;
        return this.boards.get(id) ?? this.boards.get(FIRST_BOARD)!;
    }

    async add(): Promise<Board> {
        const id = await this.service.add();
        this.follow([...this.boards.keys(), id]);
        return this.boards.get(id)!;
    }

    private follow(ids: readonly number[]): void {
        for (const board of this.all.filter(({ id }) => !ids.includes(id))) {
            this.boards.delete(board.id);
            board.dispose();
        }
        ids.forEach(id => this.boards.has(id) || this.boards.set(id, this.createBoard(id)));
    }
}

/** Creates a widget that has its board injected. */
export async function createBoardWidget<T>(container: interfaces.Container, type: interfaces.Newable<T>, boardId: number): Promise<T> {
    const boards = container.get(Boards);
    await boards.listed.promise;
    const board = boards.get(boardId);
    if (!board) {
        // A saved layout can outlast the backend that had the board.
        throw new Error(`Board ${boardId} is gone.`);
    }
    const child = container.createChild();
    child.bind(Board).toConstantValue(board);
    return child.resolve(type);
}

export function bindBoards(bind: interfaces.Bind): void {
    bind(Boards).toSelf().inSingletonScope();
    bind(FrontendApplicationContribution).toService(Boards);
    bind(BoardFactory).toFactory<Board, [number]>(({ container }) => id => {
        const child = container.createChild();
        child.bind(BoardId).toConstantValue(id);
        [Board, MonitorModel, SerialTerminal, LogOutput].forEach(part => child.bind<unknown>(part).toSelf().inSingletonScope());
        return child.get(Board);
    });
}
