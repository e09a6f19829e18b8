import { NO_SUCH_COMMAND, saysNotFound } from '@boardside/device-monitor-extension/lib/common/shell/protocol-reply';
import { longCommandWarning } from '@boardside/device-monitor-extension/lib/common/shell/shell-command';
import { UsageError } from '../failure';
import { DeviceOptions, withSession } from '../session';

interface ShellOptions extends DeviceOptions {
    readonly timeoutMs: number;
    readonly force?: boolean;
}

export async function shell(command: string, options: ShellOptions): Promise<void> {
    const warning = longCommandWarning(command);
    if (warning && !options.force) {
        throw new UsageError(`${warning} Shorten it, or add --force.`);
    }
    await withSession(options, async session => {
        await session.prober.requireAnswer();
        session.on('line', ({ kind, text }) => (kind === 'reply' || kind === 'dump') && process.stdout.write(text + '\n'));
        const { reply, finished } = await session.shell.run(command, options.timeoutMs);
        if (!finished) {
            throw new Error(`No prompt came back, and the command said nothing for ${options.timeoutMs} ms. ` +
                'Raise --timeout-ms if it is slow.');
        }
        if (saysNotFound(command, reply)) {
            throw new Error(NO_SUCH_COMMAND);
        }
    });
}
