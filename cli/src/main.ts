import { CommanderError } from 'commander';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { EXIT_FAILED, EXIT_USAGE, isUsageError } from './failure';
import { createProgram } from './program';

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') {
        console.error(`boardside: cannot write the output: ${error.message}`);
    }
    process.exit(error.code === 'EPIPE' ? 0 : EXIT_FAILED);
});

createProgram().parseAsync().catch((error: unknown) => {
    if (error instanceof CommanderError) {
        // Commander has printed the message.
        process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    } else {
        console.error(`boardside: ${messageOf(error)}`);
        process.exitCode = isUsageError(error) ? EXIT_USAGE : EXIT_FAILED;
    }
});
