import { Disposable, nls } from '@theia/core/lib/common';
import { inject, injectable, postConstruct } from '@theia/core/shared/inversify';
import { OutputChannel, OutputChannelManager, OutputChannelSeverity } from '@theia/output/lib/browser/output-channel';
import { parseLogFields, reportsDroppedMessages } from '../../common/log/log-line';
import { LineBatch } from '../../common/monitor-protocol';
import { belongsInLog } from '../../common/shell/device-line';
import { BoardId, numbered } from '../board/board-id';
import { VIEW_NAME } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';

/** Past this many changes of colour in one update, the lines go in uncoloured. */
const MAX_RUNS = 20;

/** A board's logs, in a channel of the Output view. */
@injectable()
export class LogOutput implements Disposable {
    @inject(BoardId) private readonly board!: number;
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(OutputChannelManager) private readonly channels!: OutputChannelManager;

    @postConstruct()
    protected init(): void {
        this.model.onDidUpdate(update => this.append(update));
    }

    show(): void {
        this.channel.show();
    }

    dispose(): void {
        this.channel.dispose();
    }

    private get channel(): OutputChannel {
        return this.channels.getChannel(numbered(VIEW_NAME, this.board));
    }

    /** Each append is an edit of the channel's document, so neighbours of one severity go in together. */
    private append({ lines, missed }: LineBatch): void {
        if (missed > 0) {
            const notice = nls.localize('boardside/missedLines', '{0} lines came too fast to show.', missed);
            this.channel.appendLine(notice, OutputChannelSeverity.Warning);
        }
        const runs: { severity: OutputChannelSeverity; texts: string[] }[] = [];
        for (const { text } of lines.filter(belongsInLog)) {
            const severity = severityOf(text);
            if (runs.at(-1)?.severity !== severity) {
                runs.push({ severity, texts: [] });
            }
            runs.at(-1)!.texts.push(text);
        }
        const appends = runs.length > MAX_RUNS ? [{ severity: OutputChannelSeverity.Info, texts: runs.flatMap(run => run.texts) }] : runs;
        appends.forEach(({ severity, texts }) => this.channel.appendLine(texts.join('\n'), severity));
    }
}

function severityOf(text: string): OutputChannelSeverity {
    const { level } = parseLogFields(text);
    if (level === 'err' || reportsDroppedMessages(text)) {
        return OutputChannelSeverity.Error;
    }
    return level === 'wrn' ? OutputChannelSeverity.Warning : OutputChannelSeverity.Info;
}
