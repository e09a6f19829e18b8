import { DeviceError, ProblemKind } from '../../common/device-error';
import { HALTED } from '../../common/session-status';
import { KeyPress } from '../../common/shell/dialect';
import { NO_SUCH_COMMAND, saysNotFound } from '../../common/shell/protocol-reply';
import { whyNotConnected } from '../../common/terminal/remark';
import { DeviceSession } from '../session/device-session';
import { DeviceWatch } from './device-watch';
import { StepFailure } from './step-failure';

const RETRY_MS = 100;
/** A board that is booting has these for a while. */
const PASSING: readonly ProblemKind[] = ['disconnected', 'unplugged', 'silent', 'no-shell', 'shell-in-use', 'halted'];

/** Why the board does not answer, as far as that is known. */
export function whyNoAnswer({ board: { state } }: DeviceWatch): string {
    return whyNotConnected(state) ?? (state.session?.halted ? HALTED : state.session?.problem?.message) ?? '';
}

/** Tries until the board takes it, and sends it once at most. `send` calls `onTurn` just before it writes. */
async function sendOnce(
    watch: DeviceWatch,
    ms: number,
    send: (session: DeviceSession, onTurn: () => void) => Promise<unknown>
): Promise<void> {
    const deadline = performance.now() + ms;
    const turn = { came: false, isOver: false };
    const onTurn = (): void => {
        if (turn.isOver) {
            throw new DeviceError('cancelled', 'The test has ended.');
        }
        turn.came = true;
    };
    try {
        while (performance.now() < deadline) {
            try {
                if (await watch.finishes(send(watch.board.session, onTurn), deadline - performance.now())) {
                    return;
                }
            } catch (error) {
                const kind = error instanceof DeviceError ? error.kind : 'unexpected';
                if (turn.came && (kind === 'unplugged' || kind === 'disconnected')) {
                    // It has rebooted the board.
                    return;
                }
                if (turn.came || !PASSING.includes(kind)) {
                    throw error;
                }
                await watch.until(() => false, RETRY_MS);
            }
        }
    } finally {
        turn.isOver = true;
    }
    throw new StepFailure(`${turn.came ? 'No prompt came back' : 'The device did not take it'} within ${ms} ms. ` +
        (whyNoAnswer(watch) || 'Raise "timeout-ms" if it is slow.'));
}

export const pressKey = (watch: DeviceWatch, press: KeyPress, ms: number): Promise<void> =>
    sendOnce(watch, ms, ({ screen, poller }, onTurn) => screen.pressKey(press, () => {
        onTurn();
        poller.pollAtOnce();
    }));

export async function runCommand(watch: DeviceWatch, text: string, ms: number): Promise<void> {
    let running: DeviceSession | undefined;
    await sendOnce(watch, ms, async (session, onTurn) => {
        await session.prober.requireAnswer();
        const { reply } = await session.shell.run(text, Infinity, () => {
            onTurn();
            running = session;
        }).finally(() => running = undefined);
        if (saysNotFound(text, reply)) {
            throw new StepFailure(NO_SUCH_COMMAND);
        }
    }).finally(() => running?.shell.interrupt().catch(() => undefined));
}
