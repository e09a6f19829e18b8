import { describeFrame, isInCode } from '../../common/crash/crash-frame';
import { RecordedEvent } from '../../common/recording/recorded-event';
import { Frame } from '../../common/screen/frame';
import { SharedMonitor, Viewer } from '../service/shared-monitor';
import { StepFailure } from './step-failure';

const KEPT_LINES = 100_000;
const POLL_INTERVAL_MS = 50;

/** What a board does while a test runs. Each wait ends at once at a crash, or when the test is cancelled. */
export class DeviceWatch {
    /** The newest, with how many there have been. */
    frame?: Frame;
    frameCount = 0;
    crash?: StepFailure;
    /** Those that no step has taken, each with the number of the key or command that it followed. */
    private lines: { readonly text: string; readonly input: number }[] = [];
    private inputs = 0;
    private recheck?: () => void;
    private readonly needs = { typing: false, pollIntervalMs: undefined as number | undefined };
    private readonly viewer: Viewer = {
        needs: this.needs,
        isTest: true,
        tell: () => undefined,
        onTypedAhead: () => undefined,
        onChange: () => this.recheck?.()
    };

    constructor(readonly board: SharedMonitor, private readonly signal: AbortSignal) {
        board.recorder.on('event', this.take);
        board.addViewer(this.viewer);
        board.applyNeeds();
        signal.addEventListener('abort', this.onAbort);
    }

    get lastLines(): string[] {
        return this.lines.slice(-3).map(({ text }) => text);
    }

    dispose(): void {
        this.board.recorder.off('event', this.take);
        this.board.removeViewer(this.viewer);
        this.signal.removeEventListener('abort', this.onAbort);
    }

    poll(on: boolean): void {
        this.needs.pollIntervalMs = on ? POLL_INTERVAL_MS : undefined;
        this.board.applyNeeds();
    }

    /** Resolves to false once the time is up. */
    until(holds: () => unknown, ms: number): Promise<boolean> {
        let timer: NodeJS.Timeout;
        return new Promise<boolean>((resolve, reject) => {
            timer = setTimeout(() => resolve(false), ms);
            (this.recheck = () => {
                try {
                    this.signal.throwIfAborted();
                    if (this.crash) {
                        reject(this.crash);
                    } else if (holds()) {
                        resolve(true);
                    }
                } catch (error) {
                    reject(error);
                }
            })();
        }).finally(() => {
            clearTimeout(timer);
            this.recheck = undefined;
        });
    }

    /** The same for work of the session's. */
    async finishes(work: Promise<unknown>, ms: number): Promise<boolean> {
        let settled = false;
        void Promise.allSettled([work]).then(() => {
            settled = true;
            this.recheck?.();
        });
        return await this.until(() => settled, ms) && work.then(() => true);
    }

    /** A line serves one step, and rules out the lines from before the key or command that it followed. */
    async takeLine(text: string, ms: number): Promise<boolean> {
        let found = this.lines.find(line => line.text.includes(text));
        const onEvent = (event: RecordedEvent): unknown =>
            (found ??= event.type === 'log' && event.text.includes(text) ? this.lines.at(-1) : undefined);
        this.board.recorder.on('event', onEvent);
        await this.until(() => found, ms).finally(() => this.board.recorder.off('event', onEvent));
        this.lines = this.lines.filter(line => line !== found && line.input >= (found?.input ?? 0));
        return found !== undefined;
    }

    private readonly onAbort = (): void => this.recheck?.();

    private readonly take = (event: RecordedEvent): void => {
        if (event.type === 'frame') {
            this.frame = event;
            this.frameCount++;
        } else if (event.type === 'log') {
            this.lines = this.lines.length < 2 * KEPT_LINES ? this.lines : this.lines.slice(-KEPT_LINES);
            this.lines.push({ text: event.text, input: this.inputs });
        } else if (event.type === 'key' || event.type === 'command') {
            this.inputs++;
        } else if (event.type === 'crash') {
            const hint = event.frames.some(isInCode) ? '' : ' With the firmware\'s ELF file, this is a source line.';
            this.crash ??= new StepFailure(`The device crashed at ${event.frames.map(describeFrame).join(', called from ')}.${hint}`);
        } else if (event.type === 'stop' && event.fault) {
            this.crash ??= new StepFailure(`The device crashed: ${event.text}`);
        }
        queueMicrotask(() => this.recheck?.());
    };
}
