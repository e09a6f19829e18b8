import { OpenerService, open } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { TEST_SUFFIX } from '../../common/ui-test/ui-test';
import { Board } from '../board/board';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { MonitorPreferences } from '../monitor-preferences';
import { SaveDialog } from '../save-dialog';
import { pictureOptionsOf } from '../screen/screen-image';
import { TestConnection } from './test-connection';

const { RECORD_TEST, CHECK_SCREEN, UNDO_TEST_STEP, SAVE_TEST, DISCARD_TEST } = MonitorCommands;

const withSuffix = (uri: URI): URI => /^\.ya?ml$/i.test(uri.path.ext) ? uri : uri.parent.resolve(uri.path.base + TEST_SUFFIX);

/** Records a UI test. */
@injectable()
export class DraftContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(TestConnection) private readonly connection!: TestConnection;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;
    @inject(OpenerService) private readonly openers!: OpenerService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const { boards, connection: { service } } = this;
        const whileRecording = (action: (board: Board, given: unknown) => unknown): Parameters<CommandRegistry['registerCommand']>[1] => ({
            isEnabled: given => boards.of(given).model.state.draftSteps !== undefined,
            execute: given => action(boards.of(given), given)
        });
        registry.registerCommand(RECORD_TEST, {
            execute: async given => {
                const board = boards.of(given);
                board.masks = board.model.state.draftSteps ? board.masks : [];
                await service.startDraft(board.id);
                await board.cursor.seek();
                await registry.executeCommand(MonitorCommands.OPEN.id, { boardId: board.id });
            }
        });
        registry.registerCommand(CHECK_SCREEN, whileRecording(board => {
            void board.cursor.seek();
            return board.model.report(service.checkScreen(board.id, board.masks));
        }));
        registry.registerCommand(UNDO_TEST_STEP, whileRecording(({ id }) => service.undoStep(id)));
        registry.registerCommand(DISCARD_TEST, whileRecording(({ id }) => service.endDraft(id)));
        registry.registerCommand(SAVE_TEST, whileRecording((board, given) => this.save(board, given)));
    }

    private async save({ id, model }: Board, given: unknown): Promise<void> {
        if (model.state.draftSteps!.length === 0) {
            return void this.messages.info(
                nls.localize('boardside/test/noSteps', 'The test has no steps yet. Press a key, or check the screen.')
            );
        }
        const uri = typeof given === 'string' ? withSuffix(new URI(given))
            : await this.saveDialog.ask({ title: SAVE_TEST.label!, inputValue: `new${TEST_SUFFIX}` }, withSuffix);
        if (uri && await model.succeeds(this.connection.service.endDraft(id, uri.toString(), pictureOptionsOf(this.preferences)))) {
            await open(this.openers, uri);
        }
    }
}
