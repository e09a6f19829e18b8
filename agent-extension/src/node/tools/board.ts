import { z } from 'zod';
import { DeviceSession } from '@boardside/device-monitor-extension/lib/node/session/device-session';
import { SharedMonitor } from '@boardside/device-monitor-extension/lib/node/service/shared-monitor';
import { Bench } from '../bench';
import { Refusal } from './status';
import { within } from './target';
import { Context } from './tool';

/** A window frees the shell only once the target has run for a moment. */
const RESUME_PATIENCE_MS = 2000;

export const BOARD = z.int().min(1).optional().describe('With several boards, which one, counting from 1. By default, the first in use.');

export function boardOf({ boards }: Bench, place?: number): SharedMonitor {
    const board = place
        ? boards[place - 1]
        : (boards.find(({ state, frameSource }) => state.phase === 'connected' || frameSource) ?? boards[0]);
    if (!board) {
        throw new Refusal('NOT_FOUND', `There is no board ${place}. The last is ${boards.length}.`);
    }
    return board;
}

export async function freeSessionOf(board: SharedMonitor, { bench: { watch: { link } }, signal }: Context): Promise<DeviceSession> {
    if (board.state.phase !== 'connected') {
        throw new Refusal('NO_DEVICE', board.state.problem?.message);
    }
    if (board.othersThan(undefined).some(({ needs }) => needs.sending)) {
        throw new Refusal('BUSY', 'The user is sending a file to this board. Try again when it has ended.');
    }
    const { session } = board;
    if (session.status.halted && link && !link.stop) {
        let check = (): unknown => undefined;
        const resumed = new Promise(resolve => session.on('status', check = () => session.status.halted || resolve(true)));
        await within(RESUME_PATIENCE_MS, signal, resumed).finally(() => session.off('status', check));
    }
    if (session.status.halted) {
        throw new Refusal('TARGET_HALTED');
    }
    return session;
}
