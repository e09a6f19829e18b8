import { Crash } from '@boardside/device-monitor-extension/lib/common/crash/crash-detector';
import { CrashFrame } from '@boardside/device-monitor-extension/lib/common/crash/crash-frame';
import { AppendingFile } from '@boardside/device-monitor-extension/lib/node/appending-file';
import { Recorder } from '@boardside/device-monitor-extension/lib/node/recording/recorder';
import { SIGNATURE } from '@boardside/device-monitor-extension/lib/node/recording/signature';
import { Connection } from '@boardside/device-monitor-extension/lib/node/session/connection';
import { EXIT_FAILED } from './failure';

/** Returns the function that starts the file, which is for when the device has opened: until then an earlier file stays. */
export function prepareRecording(connection: Connection, path: string, framesOf: (crash: Crash) => CrashFrame[]): () => void {
    const recorder = new Recorder();
    recorder.follow(connection, framesOf);
    return () => {
        const file = new AppendingFile(path);
        const write = (bytes: Buffer): void => {
            file.write(bytes);
            if (file.problem) {
                console.error(`boardside: ${file.problem} The recording ends here, and the monitor goes on.`);
                process.exitCode = EXIT_FAILED;
                recorder.off('block', write);
            }
        };
        recorder.on('block', write);
        write(SIGNATURE);
        process.once('exit', () => recorder.seal());
    };
}
