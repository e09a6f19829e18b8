import { problemOf } from '../../common/device-error';
import { Outcome } from '../../common/monitor-protocol';

export async function attempt<T>(job: () => Promise<T>): Promise<Outcome<T>> {
    try {
        return { value: await job() };
    } catch (error) {
        return { problem: problemOf(error) };
    }
}
