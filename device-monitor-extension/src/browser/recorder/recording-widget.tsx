import { Message, Navigatable, ReactWidget, codicon } from '@theia/core/lib/browser';
import { CommandRegistry, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { EventRow } from '../../common/recording/recorder-protocol';
import { MonitorCommands } from '../monitor-commands';
import { MonitorPreferences } from '../monitor-preferences';
import { Screen } from '../screen/screen';
import { TrustedPreferences } from '../trusted-preferences';
import { Banner } from '../view/banner';
import { IconButton } from '../view/command-buttons';
import { PagedRows, Pager } from '../view/paged-rows';
import { EventLine, ValueList } from './event-rows';
import { RecorderConnection } from './recorder-connection';
import { TimeCursor } from './time-cursor';
import { TimelineBar } from './timeline-bar';

export const RECORDING_VIEW_ID = 'boardside-recording';

/** A recording's file, which needs no device. */
@injectable()
export class RecordingWidget extends ReactWidget implements Navigatable, Pager {
    @inject(RecorderConnection) private readonly connection!: RecorderConnection;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(TrustedPreferences) private readonly settingChanges!: TrustedPreferences;
    @inject(CommandRegistry) private readonly commands!: CommandRegistry;
    @inject(FileService) private readonly files!: FileService;

    cursor!: TimeCursor;
    private uri!: URI;
    private isRead = false;
    private page = { first: 0, count: 1, rows: [] as EventRow[] };
    /** Several rows can have one time. */
    private picked?: EventRow;
    private notFound = false;

    open(uri: URI): this {
        this.uri = uri;
        this.id = `${RECORDING_VIEW_ID}:${uri}`;
        Object.assign(this.title, {
            label: uri.path.base,
            caption: uri.path.fsPath(),
            iconClass: codicon('device-camera-video'),
            closable: true
        });
        this.scrollOptions = undefined;
        this.node.tabIndex = -1;
        this.addClass('boardside-monitor');
        this.addClass('boardside-recording');
        this.cursor = new TimeCursor(uri.toString(), this.connection.service);
        this.toDispose.pushAll([
            this.cursor.onDidMove(() => this.revealCurrentRow()),
            this.settingChanges.onDidChange(() => this.update()),
            this.files.onDidFilesChange(event => event.contains(uri) && this.load())
        ]);
        this.update();
        void this.load();
        return this;
    }

    getResourceUri(): URI {
        return this.uri;
    }

    createMoveToUri(uri: URI): URI {
        return uri;
    }

    resize(visibleRows: number): void {
        this.page.count = Math.max(1, visibleRows);
        this.revealCurrentRow(true);
    }

    scrollBy(rows: number): void {
        void this.scrollToRow(this.page.first + rows);
    }

    async scrollToRow(row = Infinity): Promise<void> {
        const { page, cursor } = this;
        const first = page.first = Math.max(0, Math.min(row, (cursor.extent?.rowCount ?? 0) - page.count));
        const outcome = await this.connection.service.rows(cursor.source, first, page.count);
        page.rows = outcome.problem ? [] : first === page.first ? outcome.value : page.rows;
        this.update();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        (this.node.querySelector('input') ?? this.node).focus();
    }

    protected render(): React.ReactNode {
        const { cursor, commands, page, cursor: { extent, moment, problem } } = this;
        if (!extent) {
            return problem ? (
                <Banner message={problem} severity='error' fixes={[]} commands={commands} />
            ) : (
                <div className='boardside-empty' role='status'>
                    <p>
                        {this.isRead
                            ? nls.localize('boardside/recording/empty', 'This recording is empty.')
                            : nls.localize('boardside/recording/reading', 'Reading…')}
                    </p>
                </div>
            );
        }
        const find = nls.localize('boardside/log/find', 'Find');
        const step = (direction: 1 | -1) => (): unknown => this.pick(page.rows.find(({ row }) => row === this.currentRow + direction));
        return (
            <>
                <div className='picture'>
                    {extent.note && <Banner message={extent.note} severity='warning' fixes={[]} commands={commands} />}
                    <Screen frame={moment?.frame} preferences={this.preferences} commands={commands} />
                    <TimelineBar cursor={cursor}>
                        {[MonitorCommands.EXPORT_GIF, MonitorCommands.PLOT_RECORDING].map(command => (
                            <IconButton key={command.id} command={command} commands={commands} argument={this} />
                        ))}
                    </TimelineBar>
                    <ValueList values={moment?.values ?? {}} />
                </div>
                <div className='boardside-log'>
                    <div className='boardside-log-bar'>
                        <input
                            className='theia-input'
                            type='text'
                            spellCheck={false}
                            placeholder={find}
                            aria-label={find}
                            onKeyDown={({ key, shiftKey, currentTarget }) =>
                                key === 'Enter' && this.find(currentTarget.value, shiftKey ? -1 : 1)
                            }
                        />
                        <span className='boardside-hint' role='status'>
                            {this.notFound
                                ? nls.localize('boardside/recording/notFound', 'Not found')
                                : new Date(extent.start).toLocaleString()}
                        </span>
                    </div>
                    <PagedRows
                        pager={this}
                        first={page.first}
                        total={extent.rowCount}
                        keys={{ ArrowUp: step(-1), ArrowDown: step(1) }}
                        label={nls.localize('boardside/recording/events', 'Events')}
                        sliderLabel={nls.localize('boardside/recording/position', 'Position in the events')}
                    >
                        {page.rows.map(row => (
                            <EventLine key={row.row} row={row} selected={row.row === this.currentRow} onClick={() => this.pick(row)} />
                        ))}
                    </PagedRows>
                </div>
            </>
        );
    }

    private get currentRow(): number {
        const { picked, cursor: { time, moment } } = this;
        return picked && picked.time === time ? picked.row : moment?.rows.at(-1)?.row ?? -1;
    }

    /** It opens at its end, where the failure or the crash is. */
    private async load(): Promise<void> {
        const { cursor } = this;
        const wasAtEnd = cursor.time === cursor.extent?.end;
        await cursor.refreshExtent();
        this.isRead = true;
        await cursor.seek(wasAtEnd || cursor.time! < (cursor.extent?.start ?? 0) ? cursor.extent?.end : cursor.time);
        this.revealCurrentRow(true);
    }

    /** With a row to spare on each side, for the arrow keys. */
    private revealCurrentRow(reload = false): void {
        const { currentRow, page: { first, count } } = this;
        const isInSight = currentRow > first && currentRow < first + count - 1;
        if (reload || !isInSight) {
            void this.scrollToRow(isInSight ? first : currentRow - (count >> 1));
        }
        this.onUpdateRequest(ReactWidget.Msg.UpdateRequest);
    }

    private pick(row?: EventRow): void {
        if (row) {
            this.picked = row;
            void this.cursor.seek(row.time);
        }
    }

    private async find(text: string, direction: 1 | -1): Promise<void> {
        const outcome = await this.connection.service.find(this.cursor.source, text, this.currentRow, direction);
        const row = outcome.problem ? undefined : outcome.value;
        this.notFound = !row;
        this.pick(row);
        this.update();
    }
}
