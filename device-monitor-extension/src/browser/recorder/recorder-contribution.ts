import { datedName } from '@boardside/plot-extension/lib/browser/download';
import {
    ApplicationShell,
    NavigatableWidgetOpenHandler,
    NavigatableWidgetOptions,
    OpenHandler,
    WidgetFactory
} from '@theia/core/lib/browser';
import { Command, CommandContribution, CommandRegistry, MessageService, URI, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { FileDialogService } from '@theia/filesystem/lib/browser';
import { WorkspaceService } from '@theia/workspace/lib/browser';
import { Outcome } from '../../common/monitor-protocol';
import { RECORDING_EXTENSION } from '../../common/recording/recorder-protocol';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { asPlainMarkdown } from '../monitor-model';
import { MonitorPreferences } from '../monitor-preferences';
import { SaveDialog } from '../save-dialog';
import { pictureOptionsOf } from '../screen/screen-image';
import { withProgress } from '../view/with-progress';
import { RecorderConnection } from './recorder-connection';
import { RecordingPlotWidget } from './recording-plot-widget';
import { RECORDING_VIEW_ID, RecordingWidget } from './recording-widget';
import { TimeCursor } from './time-cursor';

const { SAVE_RECORDING, OPEN_RECORDING, EXPORT_GIF, PLOT_RECORDING, GO_LIVE } = MonitorCommands;
const NOTICE_MS = 8000;
/** Above the text editor's. */
const OPEN_PRIORITY = 1000;

const PlotFactory = Symbol('RecordingPlotFactory');

@injectable()
class RecordingOpenHandler extends NavigatableWidgetOpenHandler<RecordingWidget> {
    readonly id = RECORDING_VIEW_ID;
    readonly label = nls.localize('boardside/recording', 'Recording');

    canHandle(uri: URI): number {
        return uri.scheme === 'file' && uri.path.ext.toLowerCase() === RECORDING_EXTENSION ? OPEN_PRIORITY : 0;
    }
}

@injectable()
class RecorderContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(RecorderConnection) private readonly connection!: RecorderConnection;
    @inject(RecordingOpenHandler) private readonly recordings!: RecordingOpenHandler;
    @inject(PlotFactory) private readonly createPlot!: () => RecordingPlotWidget;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(ApplicationShell) private readonly shell!: ApplicationShell;
    @inject(FileDialogService) private readonly dialogs!: FileDialogService;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;
    @inject(WorkspaceService) private readonly workspace!: WorkspaceService;
    @inject(MessageService) private readonly messages!: MessageService;

    /** Those that ask for a file take its URI as their argument too. */
    registerCommands(registry: CommandRegistry): void {
        const { boards, connection: { service } } = this;
        registry.registerCommand(GO_LIVE, { execute: board => boards.of(board).cursor.seek() });
        registry.registerCommand(SAVE_RECORDING, {
            execute: given => this.saveAs(SAVE_RECORDING, RECORDING_EXTENSION, given, uri => service.save(boards.of(given).id, uri))
        });
        registry.registerCommand(OPEN_RECORDING, { execute: given => this.open(given) });
        registry.registerCommand(EXPORT_GIF, {
            execute: given => this.exportGif(this.recordingOf(given)?.cursor ?? boards.of(given).cursor, given)
        });
        registry.registerCommand(PLOT_RECORDING, {
            isEnabled: given => this.recordingOf(given) !== undefined,
            execute: given => this.plot(this.recordingOf(given)!)
        });
    }

    private recordingOf(given: unknown): RecordingWidget | undefined {
        const meant = typeof given === 'object' ? given : this.shell.currentWidget;
        return meant instanceof RecordingWidget ? meant : undefined;
    }

    private async open(given: unknown): Promise<void> {
        const uri = typeof given === 'string' ? new URI(given)
            : await this.dialogs.showOpenDialog({ title: OPEN_RECORDING.label! }, this.workspace.tryGetRoots()[0]);
        if (uri) {
            await this.recordings.open(uri);
        }
    }

    private async plot(recording: RecordingWidget): Promise<void> {
        const id = `${recording.id}:plot`;
        if (!this.shell.getWidgetById(id)) {
            const plot = this.createPlot();
            void plot.load(recording);
            await this.shell.addWidget(plot, { area: 'bottom' });
        }
        await this.shell.revealWidget(id);
    }

    private exportGif({ source, range }: TimeCursor, given: unknown): Promise<void> {
        const { preferences, connection } = this;
        const options = {
            ...pictureOptionsOf(preferences),
            ...range,
            color: preferences.get('color'),
            scale: preferences.get('imageScale')
        };
        const text = nls.localize('boardside/recording/exporting', 'Exporting the GIF');
        return this.saveAs(EXPORT_GIF, '.gif', given, uri =>
            withProgress(this.messages, text, connection.onExportProgress, token =>
                connection.service.exportGif(source, options, uri, token)
            )
        );
    }

    private async saveAs(
        { label }: Command,
        extension: string,
        given: unknown,
        save: (uri: string) => Promise<Outcome<void>>
    ): Promise<void> {
        const props = {
            title: label!,
            inputValue: datedName('recording', extension.slice(1)),
            filters: { [extension]: [extension.slice(1)] }
        };
        const uri = typeof given === 'string' ? new URI(given) : await this.saveDialog.ask(props);
        if (uri && await this.boards.of().model.succeeds(save(uri.toString()))) {
            void this.messages.info(asPlainMarkdown(nls.localize('boardside/recording/saved', 'Saved {0}.', uri.path.fsPath())), {
                timeout: NOTICE_MS
            });
        }
    }
}

export function bindRecorder(bind: interfaces.Bind): void {
    [RecorderConnection, RecordingOpenHandler].forEach(service => bind<unknown>(service).toSelf().inSingletonScope());
    bind(OpenHandler).toService(RecordingOpenHandler);
    bind(CommandContribution).to(RecorderContribution).inSingletonScope();
    bind(PlotFactory).toFactory(({ container }) => () => container.resolve(RecordingPlotWidget));
    bind(WidgetFactory).toDynamicValue(({ container }) => ({
        id: RECORDING_VIEW_ID,
        createWidget: ({ uri }: NavigatableWidgetOptions) => container.resolve(RecordingWidget).open(new URI(uri))
    }));
}
