import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import { DeviceError } from '../../common/device-error';
import { Outcome } from '../../common/monitor-protocol';
import { PictureOptions } from '../../common/screen/picture';
import { Mistake, Region, isUiTest } from '../../common/ui-test/ui-test';
import { TestResult, UiTestClient, UiTestService } from '../../common/ui-test/ui-test-protocol';
import { attempt } from '../service/attempt';
import { BoardRegistry } from '../service/board-registry';
import { SharedMonitor } from '../service/shared-monitor';
import { parseTest } from './parse-test';
import { runTest } from './run-test';
import { readTestText } from './test-file';

/** In any window. */
const boardsUnderTest = new WeakSet<SharedMonitor>();

/** One window's UI tests. */
export class WindowTests implements UiTestService {
    private readonly closed = new AbortController();
    private lastUpdate?: { name: string; settledImages: Set<string> };

    constructor(private readonly boards: BoardRegistry, private readonly client: UiTestClient) { }

    dispose(): void {
        this.closed.abort();
    }

    async pickTests(uris: string[]): Promise<string[]> {
        const tests: string[] = [];
        for (const uri of uris) {
            const path = fileURLToPath(uri);
            // One that cannot be read stays in the list, so that a run says why.
            if (existsSync(path) && isUiTest(uri, await readTestText(path).catch(() => ''))) {
                tests.push(uri);
            }
        }
        return tests;
    }

    async check(text: string): Promise<Mistake[]> {
        return parseTest(text).mistakes;
    }

    run(id: number, uri: string, update: string | undefined, token: CancellationToken): Promise<Outcome<TestResult>> {
        return attempt(async () => {
            const [board, cancelled] = [this.boards.require(id), new AbortController()];
            if (boardsUnderTest.has(board) || board.state.draftSteps) {
                throw new DeviceError('shell-in-use', 'A test is being run or recorded on this board. Try again when that has ended.');
            }
            boardsUnderTest.add(board);
            const listener = token.onCancellationRequested(() => cancelled.abort());
            return runTest(fileURLToPath(uri), {
                withBoard: use => use(board),
                settledImages: update === undefined ? undefined : this.settledImagesOf(update),
                signal: AbortSignal.any([cancelled.signal, this.closed.signal]),
                onStep: step => this.client.notifyStep(step)
            }).finally(() => {
                listener.dispose();
                boardsUnderTest.delete(board);
            });
        });
    }

    async startDraft(id: number): Promise<void> {
        this.boards.require(id).draft.start();
    }

    checkScreen(id: number, masks: readonly Region[]): Promise<Outcome<void>> {
        return attempt(async () => {
            const board = this.boards.require(id);
            board.draft.addScreen(await (board.frameSource ?? board.session.screen).capture(), masks);
        });
    }

    async undoStep(id: number): Promise<void> {
        this.boards.require(id).draft.undo();
    }

    endDraft(id: number, uri?: string, picture: PictureOptions = {}): Promise<Outcome<void>> {
        return attempt(async () => {
            const { draft } = this.boards.require(id);
            await (uri ? draft.save(fileURLToPath(uri), picture) : draft.discard());
        });
    }

    private settledImagesOf(name: string): Set<string> {
        if (this.lastUpdate?.name !== name) {
            this.lastUpdate = { name, settledImages: new Set() };
        }
        return this.lastUpdate.settledImages;
    }
}
