import { CancellationToken, CancellationTokenSource, Event, MessageService } from '@theia/core/lib/common';

/** Shows the fractions that `onProgress` gives, with a Cancel button. */
export async function withProgress<T>(
    messages: MessageService,
    text: string,
    onProgress: Event<number>,
    work: (token: CancellationToken) => Promise<T>
): Promise<T> {
    const cancellation = new CancellationTokenSource();
    const progress = await messages.showProgress({ text, options: { cancelable: true } }, () => cancellation.cancel());
    const listener = onProgress(done => progress.report({ work: { done, total: 1 } }));
    return work(cancellation.token).finally(() => {
        listener.dispose();
        progress.cancel();
    });
}
