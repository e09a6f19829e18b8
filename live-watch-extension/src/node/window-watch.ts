import { writeFile } from 'node:fs/promises';
import { fileURLToPath } from 'node:url';
import { Framebuffer } from '@boardside/debug-extension/lib/common/launch/launch';
import { DebugLinks } from '@boardside/debug-extension/lib/node/link/debug-link';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { GraphBatch, LiveWatchService, RecordingStatus, WatchView } from '../common/live-watch-protocol';
import { showFramebuffer } from './framebuffer-source';
import { GraphFeed } from './graph-feed';
import { LiveWatch } from './live-watch';
import { Recording } from './recording';
import { takeSnapshot } from './snapshot';

const TREE_RATES = { usual: 10, halting: 2, least: 0.1, most: 30 };

export class WindowWatch implements LiveWatchService {
    private watch = new LiveWatch();
    private recording?: Recording;
    private graph?: GraphFeed;

    constructor(
        private readonly openWatch: (workspaceUri: string) => Promise<LiveWatch>,
        private readonly links: DebugLinks,
        private readonly board: SharedMonitor
    ) { }

    async attach(workspaceUri: string, sessionId?: string): Promise<void> {
        this.watch = await this.openWatch(workspaceUri);
        // Another window of the workspace may have a session where this one has none.
        this.watch.selectedLink = this.links.get(sessionId) ?? this.watch.selectedLink;
    }

    async read(): Promise<WatchView> {
        const tree = await this.watch.read();
        const { usual, halting, least, most } = TREE_RATES;
        const wanted = this.watch.link?.connected?.liveWatch?.samplesPerSecond ?? usual;
        return {
            ...tree,
            intervalMs: 1000 / Math.min(Math.max(wanted, least), tree.halts ? halting : most),
            recording: this.recording?.status
        };
    }

    async add(expression: string): Promise<void> {
        this.watch.add(expression);
    }

    async remove(expression: string): Promise<void> {
        this.watch.remove(expression);
    }

    async setExpanded(expression: string, expanded: boolean): Promise<void> {
        this.watch.setExpanded(expression, expanded);
    }

    async write(expression: string, value: string): Promise<void> {
        await this.watch.write(expression, value);
    }

    async saveSnapshot(expressions: string[], fileUri: string): Promise<void> {
        await writeFile(fileURLToPath(fileUri), await takeSnapshot(this.watch.requireLink(), expressions));
    }

    async startRecording(expressions: string[], fileUri: string, rate: number): Promise<void> {
        await this.recording?.stop();
        this.recording = await Recording.start(this.watch.requireLink(), { expressions, rate, path: fileURLToPath(fileUri) });
    }

    async stopRecording(): Promise<RecordingStatus | undefined> {
        const { recording } = this;
        this.recording = undefined;
        return recording?.stop();
    }

    async takeGraph(expressions: string[], rate: number): Promise<GraphBatch> {
        const { graph, watch: { link } } = this;
        if (graph?.link !== link || graph?.rate !== rate || graph.expressions.join('\n') !== expressions.join('\n')) {
            graph?.close();
            this.graph = link && expressions.length > 0 ? new GraphFeed(link, expressions, rate) : undefined;
        }
        return this.graph?.take().catch(error => {
            this.graph?.close();
            this.graph = undefined;
            throw error;
        }) ?? { times: [], columns: [], stops: [] };
    }

    async showScreen(framebuffer?: Framebuffer): Promise<void> {
        await (framebuffer ? showFramebuffer(this.board, this.watch.requireLink(), framebuffer) : this.board.setFrameSource(undefined));
    }

    dispose(): void {
        this.graph?.close();
        void this.stopRecording();
    }
}
