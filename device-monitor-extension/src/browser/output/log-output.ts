import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { OutputChannel, OutputChannelManager, OutputChannelSeverity } from '@theia/output/lib/browser/output-channel';
import { parseLogFields, reportsDroppedMessages } from '../../common/log/log-line';
import { LineBatch } from '../../common/monitor-protocol';
import { belongsInLog } from '../../common/shell/device-line';
import { MonitorCommands, VIEW_NAME } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';

/** The device's logs, in a channel of the Output view. */
@injectable()
class LogOutput implements FrontendApplicationContribution, CommandContribution {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(OutputChannelManager) private readonly channels!: OutputChannelManager;

    initialize(): void {
        this.model.onDidUpdate(update => this.append(update));
    }

    registerCommands(registry: CommandRegistry): void {
        registry.registerCommand(MonitorCommands.SHOW_OUTPUT, { execute: () => this.channel.show() });
    }

    private get channel(): OutputChannel {
        return this.channels.getChannel(VIEW_NAME);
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
        runs.forEach(({ severity, texts }) => this.channel.appendLine(texts.join('\n'), severity));
    }
}

function severityOf(text: string): OutputChannelSeverity {
    const { level } = parseLogFields(text);
    if (level === 'err' || reportsDroppedMessages(text)) {
        return OutputChannelSeverity.Error;
    }
    return level === 'wrn' ? OutputChannelSeverity.Warning : OutputChannelSeverity.Info;
}

export function bindOutput(bind: interfaces.Bind): void {
    bind(LogOutput).toSelf().inSingletonScope();
    bind(FrontendApplicationContribution).toService(LogOutput);
    bind(CommandContribution).toService(LogOutput);
}
