import { Connection } from '../connection';
import { Session } from '../session';

/** By their names. Each gives the body of its response. */
export type Requests = Record<string, (args: never) => unknown>;

type Action<T> = (connection: Connection) => Promise<T> | T;

export function whenHalted<T>(session: Session, action: Action<T>, how: 'use' | 'consult' = 'use'): Promise<T> {
    return session[how](connection => {
        if (connection.control.running) {
            throw new Error('The target is running. Pause it first.');
        }
        return action(connection);
    });
}

/** For what may write to the target, or move its PC. The editor is told afterwards. */
export function changing<T>(session: Session, action: (connection: Connection) => Promise<T>): Promise<T> {
    return session.use(async connection => {
        const { control, target, variables } = connection;
        variables.forgetValues();
        if (control.running) {
            return control.whileHalted(() => action(connection).finally(() => target.forgetState()));
        }
        const [before, generation] = [await positionOf(connection), control.generation];
        try {
            return await action(connection);
        } finally {
            if (target.gdbThreads.size === 0) {
                // The user has detached or disconnected GDB.
                setImmediate(() => session.end('abandon'));
            } else if (generation === control.generation) {
                await target.forgetState();
                const stayed = await positionOf(connection) === before;
                await (stayed ? session.client.onValuesChanged() : session.announce(connection, { reason: 'goto' }));
            }
        }
    });
}

async function positionOf({ focus, target: { gdb } }: Connection): Promise<string> {
    await focus.enter();
    return (await Promise.all(['$pc', '$sp'].map(name => gdb.numberOf(name)))).join();
}
