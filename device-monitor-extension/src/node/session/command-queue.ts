import { DeviceError } from '../../common/device-error';

const PRIORITIES = ['probe', 'key', 'user', 'poll'] as const;
export type Priority = typeof PRIORITIES[number];

const MAX_WAITING = 1000;

interface Waiting {
    readonly priority: Priority;
    start(): void;
    cancel(error: DeviceError): void;
}

/** Gives the shell to one job at a time: keys first, then typed commands, then the poll. */
export class CommandQueue {
    private waiting: Waiting[] = [];
    private busy = false;
    private idleListeners: (() => void)[] = [];

    get idle(): boolean {
        return !this.busy;
    }

    whenIdle(): Promise<void> {
        return this.busy ? new Promise(resolve => this.idleListeners.push(resolve)) : Promise.resolve();
    }

    async run<T>(priority: Priority, job: () => Promise<T>): Promise<T> {
        if (this.waiting.length >= MAX_WAITING) {
            throw new DeviceError('shell-in-use', `${MAX_WAITING} commands are waiting already. Let them finish, or press Ctrl+C.`);
        }
        if (this.busy) {
            await new Promise<void>((start, cancel) => this.waiting.push({ priority, start, cancel }));
        }
        this.busy = true;
        try {
            return await job();
        } finally {
            this.startNext();
        }
    }

    cancelWaiting(priority: Priority, error: DeviceError): void {
        const cancelled = this.waiting.filter(job => job.priority === priority);
        this.waiting = this.waiting.filter(job => job.priority !== priority);
        cancelled.forEach(job => job.cancel(error));
    }

    private startNext(): void {
        const priority = PRIORITIES.find(candidate => this.waiting.some(job => job.priority === candidate));
        if (priority) {
            this.waiting.splice(this.waiting.findIndex(job => job.priority === priority), 1)[0].start();
        } else {
            this.busy = false;
            this.idleListeners.splice(0).forEach(listener => listener());
        }
    }
}
