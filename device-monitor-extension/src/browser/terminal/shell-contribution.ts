import { QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { LINE_ENDINGS } from '../../common/line-settings';
import { longCommandWarning } from '../../common/shell/shell-command';
import { Board } from '../board/board';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';

@injectable()
class ShellContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const { boards } = this;
        registry.registerCommand(MonitorCommands.OPEN_SERIAL_TERMINAL, { execute: board => boards.of(board).terminal.open('activate') });
        registry.registerCommand(MonitorCommands.SHOW_OUTPUT, { execute: board => boards.of(board).output.show() });
        registry.registerCommand(MonitorCommands.SEND_COMMAND, {
            execute: (given?: unknown) => typeof given === 'string' ? this.send(boards.of(), given) : this.askAndSend(boards.of(given))
        });
        registry.registerCommand(MonitorCommands.SERIAL_INTERRUPT, {
            execute: board => {
                const { terminal, model } = boards.of(board);
                return terminal.console && model.connected ? terminal.console.interrupt() : model.report(model.service.interrupt());
            }
        });
        registry.registerCommand(MonitorCommands.TOGGLE_HEX, {
            isEnabled: board => boards.of(board).terminal.showsBytes,
            isToggled: board => boards.of(board).terminal.hex,
            execute: board => boards.of(board).terminal.toggleHex()
        });
    }

    private async askAndSend(board: Board): Promise<string[] | undefined> {
        const history = await board.terminal.history;
        const command = await this.quickInput.input({
            prompt: nls.localize('boardside/shellCommand', 'A command for the device\'s shell'),
            value: history.entries.at(-1)
        });
        if (!command) {
            return undefined;
        }
        history.add(command);
        await board.terminal.open('reveal');
        return this.send(board, command);
    }

    /** Resolves to the lines of the reply. */
    private async send({ model, terminal }: Board, command: string): Promise<string[] | undefined> {
        if (terminal.showsBytes) {
            await model.report(model.service.type(`${command}\r`, LINE_ENDINGS[model.profile.lineEnding]));
            return undefined;
        }
        const warning = longCommandWarning(command);
        if (warning && !await this.messages.warn(warning, nls.localize('boardside/sendAnyway', 'Send Anyway'))) {
            return undefined;
        }
        return model.report(model.service.runCommand(command));
    }
}

export function bindTerminal(bind: interfaces.Bind): void {
    bind(CommandContribution).to(ShellContribution).inSingletonScope();
}
