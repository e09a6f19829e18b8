import { Message, ReactWidget, codicon } from '@theia/core/lib/browser';
import { Disposable, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { Board } from '../board/board';
import { numbered } from '../board/board-id';
import { CodeLinks } from '../crash/code-links';
import { LogConnection } from './log-connection';
import { LogFilterBar } from './log-filter-bar';
import { LogRows } from './log-rows';
import { LogViewModel } from './log-view-model';

export const LOG_VIEW_ID = 'boardside-device-log';
const REFRESH_MS = 200;

@injectable()
export class LogWidget extends ReactWidget {
    @inject(Board) private readonly board!: Board;
    @inject(LogConnection) private readonly connection!: LogConnection;
    @inject(CodeLinks) private readonly links!: CodeLinks;

    model!: LogViewModel;
    private hasNews = true;

    get boardId(): number {
        return this.board.id;
    }

    @postConstruct()
    protected init(): void {
        this.id = numbered(LOG_VIEW_ID, this.boardId, '-');
        this.title.label = this.title.caption = numbered(nls.localize('boardside/log', 'Device Log'), this.boardId);
        this.title.iconClass = codicon('list-flat');
        this.title.closable = true;
        this.scrollOptions = undefined;
        this.addClass('boardside-log');
        this.model = new LogViewModel(this.connection.service, this.boardId, () => this.update());
        const timer = setInterval(() => {
            if (this.hasNews && this.isVisible) {
                this.hasNews = false;
                void this.model.refresh();
            }
        }, REFRESH_MS);
        this.toDispose.push(Disposable.create(() => clearInterval(timer)));
        this.toDispose.push(this.board.model.onDidUpdate(({ lines, frame }) => this.hasNews ||= lines.length > 0 || !frame));
        let wasLive = true;
        this.toDispose.push(this.board.cursor.onDidMove(() => {
            const isLive = this.board.cursor.time === undefined;
            if (isLive && !wasLive) {
                this.model.scrollTo(undefined);
            }
            wasLive = isLive;
        }));
        this.board.toDispose.push(this);
        this.update();
    }

    protected override onActivateRequest(message: Message): void {
        super.onActivateRequest(message);
        this.node.querySelector<HTMLElement>('[role=grid]')?.focus();
    }

    private followNewest(): void {
        this.model.scrollTo(undefined);
        void this.board.cursor.seek();
    }

    protected render(): React.ReactNode {
        const { model } = this;
        const { rowCount, progress, end } = model.page;
        const { logFile } = this.board.model.state;
        const notes = [
            end === 0
                ? nls.localize('boardside/log/empty', 'The lines of a connected device appear here.')
                : nls.localize('boardside/log/count', '{0} lines', rowCount.toLocaleString('en')),
            progress < 1 && nls.localize('boardside/log/filtering', 'Filtering: {0}%', Math.floor(progress * 100)),
            model.paused && nls.localize('boardside/log/paused', 'Paused, with {0} newer lines', end - model.slice.until!),
            logFile && !logFile.problem && nls.localize('boardside/log/logging', 'Logging to {0}', logFile.path)
        ];
        const problem = model.message ?? logFile?.problem?.message;
        return <>
            <LogFilterBar model={model} />
            <LogRows model={model} openLink={link => this.links.open(link)} showMoment={time => this.board.cursor.seek(time)} />
            <div className='boardside-log-bar boardside-hint'>
                {notes.filter(Boolean).join(' · ')}
                {model.place && <button type='button' className='boardside-flat-button' onClick={() => this.followNewest()}>
                    {nls.localize('boardside/log/follow', 'Follow the newest')}
                </button>}
                {problem && <span role='alert'>{problem}</span>}
            </div>
        </>;
    }
}
