import { datedName, download } from '@boardside/plot-extension/lib/browser/download';
import { QuickInputService } from '@theia/core/lib/browser';
import { CommandContribution, CommandRegistry, MessageService, nls } from '@theia/core/lib/common';
import { inject, injectable, interfaces } from '@theia/core/shared/inversify';
import { OLED_COLORS } from '../../common/screen/oled-colors';
import { BUFFER_LAYOUTS, ROTATIONS } from '../../common/screen/picture';
import { Boards } from '../board/boards';
import { MonitorCommands } from '../monitor-commands';
import { MonitorPreferences } from '../monitor-preferences';
import { toImage, toPng } from './screen-image';

const NOTICE_TIMEOUT_MS = 3000;

@injectable()
class ScreenContribution implements CommandContribution {
    @inject(Boards) private readonly boards!: Boards;
    @inject(MonitorPreferences) private readonly preferences!: MonitorPreferences;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(MessageService) private readonly messages!: MessageService;

    registerCommands(registry: CommandRegistry): void {
        const { boards, preferences } = this;
        const isEnabled = (): boolean => boards.of().model.frames.latest !== undefined;
        registry.registerCommand(MonitorCommands.CAPTURE_ONCE, {
            execute: board => boards.of(board).model.report(boards.of(board).model.service.capture())
        });
        registry.registerCommand(MonitorCommands.SAVE_SCREEN, { isEnabled, execute: () => this.withPng(png => this.save(png)) });
        registry.registerCommand(MonitorCommands.COPY_SCREEN, { isEnabled, execute: () => this.withPng(png => this.copy(png)) });
        registry.registerCommand(MonitorCommands.SELECT_COLOR, { execute: () => this.selectColor() });
        registry.registerCommand(MonitorCommands.INVERT_SCREEN, {
            isToggled: () => preferences.get('invert'),
            execute: () => preferences.set('invert', !preferences.get('invert'))
        });
        registry.registerCommand(MonitorCommands.ROTATE_SCREEN, {
            execute: () => preferences.set('rotation', next(ROTATIONS, preferences.get('rotation')))
        });
        registry.registerCommand(MonitorCommands.SWITCH_LAYOUT, {
            execute: () => preferences.set('bufferLayout', next(BUFFER_LAYOUTS, preferences.get('bufferLayout')))
        });
    }

    private async selectColor(): Promise<void> {
        const items = OLED_COLORS.map(color => ({ label: color }));
        const activeItem = items.find(item => item.label === this.preferences.get('color'));
        const picked = await this.quickInput.pick(items, { placeHolder: MonitorCommands.SELECT_COLOR.label, activeItem });
        if (picked) {
            await this.preferences.set('color', picked.label);
        }
    }

    private async withPng(use: (png: Promise<Blob>) => Promise<void>): Promise<void> {
        const { cursor, model } = this.boards.of();
        const image = toImage(cursor.moment?.frame ?? model.frames.latest!, this.preferences, this.preferences.get('imageScale'));
        await (typeof image === 'string' ? this.messages.error(image) : use(toPng(image)));
    }

    private async save(png: Promise<Blob>): Promise<void> {
        download(await png, datedName('screen', 'png'));
    }

    private async copy(png: Promise<Blob>): Promise<void> {
        try {
            await navigator.clipboard.write([new ClipboardItem({ 'image/png': png })]);
            void this.messages.info(nls.localize('boardside/copied', 'The screen is on the clipboard.'), { timeout: NOTICE_TIMEOUT_MS });
        } catch {
            void this.messages.error(nls.localize('boardside/cannotCopy',
                'The browser refused the clipboard, which needs its permission and HTTPS or localhost. Save the screen instead.'));
        }
    }
}

function next<T>(choices: readonly T[], current: T): T {
    return choices[(choices.indexOf(current) + 1) % choices.length];
}

export function bindScreen(bind: interfaces.Bind): void {
    bind(CommandContribution).to(ScreenContribution).inSingletonScope();
}
