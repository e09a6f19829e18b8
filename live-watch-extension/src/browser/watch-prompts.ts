import { QuickInputService, QuickPickItem } from '@theia/core/lib/browser';
import { URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import { SaveDialog } from '@boardside/device-monitor-extension/lib/browser/save-dialog';
import { Framebuffer } from '@boardside/debug-extension/lib/common/launch/launch';
import { MAX_RATE } from '@boardside/debug-extension/lib/common/live-values';
import { datedName } from '@boardside/plot-extension/lib/browser/download';
import { DEFAULT_RATE, WatchRow, leavesOf } from '../common/live-watch-protocol';
import { WatchClient } from './watch-client';

const FRAMEBUFFER = /^(.+?)[\s,]+(\d+)\s*[x×*]\s*(\d+)\s*$/i;

/** Each resolves to nothing if the user backs out. */
@injectable()
export class WatchPrompts {
    @inject(WatchClient) private readonly client!: WatchClient;
    @inject(QuickInputService) private readonly quickInput!: QuickInputService;
    @inject(SaveDialog) private readonly saveDialog!: SaveDialog;

    private lastRate = DEFAULT_RATE;
    private readonly unticked = new Set<string>();

    ask(prompt: string, value?: string): Promise<string | undefined> {
        return this.quickInput.input({ prompt, value });
    }

    /** Of those that are in sight in the tree. */
    async pickLeaves(title: string, accepts: (leaf: WatchRow) => boolean = () => true): Promise<string[] | undefined> {
        const { rows, problem } = await this.client.service.read();
        const items = leavesOf(rows).filter(accepts).map(({ expression, text }) => ({ label: expression, description: text }));
        if (items.length === 0) {
            throw new Error(
                problem ??
                    nls.localize('boardside/liveWatch/noLeaves', 'Add a variable to Live Watch first, or expand one down to its members.')
            );
        }
        const pick = Object.assign(this.quickInput.createQuickPick<QuickPickItem>(), { title, canSelectMany: true, items });
        pick.selectedItems = items.filter(({ label }) => !this.unticked.has(label));
        const chosen = await new Promise<string[]>(resolve => {
            pick.onDidAccept(() => resolve(pick.selectedItems.map(({ label }) => label)));
            pick.onDidHide(() => resolve([]));
            pick.show();
        });
        pick.dispose();
        items.forEach(({ label }) => chosen.length === 0 || this.unticked[chosen.includes(label) ? 'delete' : 'add'](label));
        return chosen.length > 0 ? chosen : undefined;
    }

    async askRate(): Promise<number | undefined> {
        const prompt = nls.localize('boardside/liveWatch/rate', 'Samples a second, up to {0}', MAX_RATE);
        const rate = await this.quickInput.input({
            prompt, value: String(this.lastRate), validateInput: async text => +text > 0 && +text <= MAX_RATE ? undefined : prompt
        });
        return rate ? this.lastRate = Number(rate) : undefined;
    }

    askFile(title: string, stem: string, extensions: string[]): Promise<URI | undefined> {
        const filters = { [extensions.join(', ')]: extensions };
        return this.saveDialog.ask({ title, filters, inputValue: datedName(stem, extensions[0]) });
    }

    /** An empty answer gives no framebuffer. */
    async askFramebuffer(): Promise<{ framebuffer?: Framebuffer } | undefined> {
        const prompt = nls.localize(
            'boardside/liveWatch/framebuffer',
            'Its symbol and size, such as "framebuffer 128x64". Leave it empty to stop'
        );
        const answer = await this.quickInput.input({
            prompt,
            validateInput: async text => (!text.trim() || FRAMEBUFFER.test(text) ? undefined : prompt)
        });
        const [, symbol, width, height] = FRAMEBUFFER.exec(answer ?? '') ?? [];
        return answer === undefined
            ? undefined
            : { framebuffer: symbol ? { symbol, width: Number(width), height: Number(height) } : undefined };
    }
}
