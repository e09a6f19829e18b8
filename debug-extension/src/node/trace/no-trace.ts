import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { ServerContext } from '../servers/server-kind';

/** For `catch`: the session goes on without trace, unless it has ended anyway. */
export const warnOfNoTrace = ({ reporter, resources }: ServerContext) => (error: unknown): undefined => {
    resources.throwIfReleased();
    reporter.notify('warning', `There is no trace. ${messageOf(error)}`);
    return undefined;
};
