import { FrontendApplicationContribution, QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { longCommandWarning } from '../../common/shell/shell-command';
import { MonitorCommands } from '../monitor-commands';
import { MonitorModel } from '../monitor-model';
import { SerialTerminal } from './serial-terminal';

@injectable()
class ShellContribution implements CommandContribution {
    @inject(MonitorModel) private readonly model!: MonitorModel;
    @inject(SerialTerminal) private readonly terminal!: SerialTerminal;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const { model, terminal } = this;
        registry.registerCommand(MonitorCommands.OPEN_SERIAL_TERMINAL, { execute: () => terminal.open('activate') });
        registry.registerCommand(MonitorCommands.SEND_COMMAND, {
            execute: (command?: unknown) => typeof command === 'string' ? this.send(command) : this.askAndSend()
        });
        registry.registerCommand(MonitorCommands.SERIAL_INTERRUPT, {
            execute: () => terminal.console && model.connected ? terminal.console.interrupt() : model.report(model.service.interrupt())
        });
    }

    private async askAndSend(): Promise<string[] | undefined> {
        const history = await this.terminal.history;
        const command = await this.quickInput.input({
            prompt: nls.localize('boardside/shellCommand', 'A command for the device\'s shell'),
            value: history.entries.at(-1)
        });
        if (!command) {
            return undefined;
        }
        history.add(command);
        await this.terminal.open('reveal');
        return this.send(command);
    }

    /** Resolves to the lines of the reply. */
    private async send(command: string): Promise<string[] | undefined> {
        const warning = longCommandWarning(command);
        if (warning && !await this.messages.warn(warning, nls.localize('boardside/sendAnyway', 'Send Anyway'))) {
            return undefined;
        }
        return this.model.report(this.model.service.runCommand(command));
    }
}

export function bindTerminal(bind: interfaces.Bind): void {
    bind(SerialTerminal).toSelf().inSingletonScope();
    bind(FrontendApplicationContribution).toService(SerialTerminal);
    bind(CommandContribution).to(ShellContribution).inSingletonScope();
}
