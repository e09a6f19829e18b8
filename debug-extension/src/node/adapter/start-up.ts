import { Phase } from '../../common/launch/launch';
import { CONTINUE } from '../target/run-control';
import { Target } from '../target/target';
import { runUserCommands } from '../target/user-commands';
import { Connection } from './connection';

const ENTRY_PATIENCE_MS = 5000;

/** What each phase does unless the configuration overrides it. */
const STEPS: Record<Phase, (target: Target) => Promise<void>> = {
    Launch: target => target.program(),
    Restart: target => target.program(),
    Reset: target => target.reset(),
    Attach: async () => undefined
};

/** Runs a phase with the user's commands around it. Resolves to whether they ask for the target to run. */
export async function runPhase(target: Target, phase: Phase): Promise<boolean> {
    const { gdb, launch, reporter } = target;
    // A restart is a new launch, unless it has commands of its own.
    const listOf = (when: 'pre' | 'override' | 'post'): string[] | undefined =>
        launch[`${when}${phase}Commands`] ?? (phase === 'Restart' ? launch[`${when}LaunchCommands`] : undefined);
    const asked = [await runUserCommands(gdb, reporter, listOf('pre'))];
    if (listOf('override')) {
        asked.push(await runUserCommands(gdb, reporter, listOf('override')));
    } else {
        await STEPS[phase](target);
    }
    asked.push(await runUserCommands(gdb, reporter, listOf('post')));
    await target.forgetState();
    return asked.includes(true);
}

/** Takes a halted target, with its breakpoints set, to where the configuration wants it. */
export class StartUp {
    private entryBreakpoint?: string;

    constructor(private readonly connection: Connection, private readonly phase: Phase, private readonly askedToRun: boolean) { }

    /** Resolves to whether the target was set going. */
    async finish(debugs: boolean): Promise<boolean> {
        const { connection, phase } = this;
        const { gdb, launch, reporter } = connection.target;
        const commands =
            launch[phase === 'Reset' || phase === 'Restart' ? (`post${phase}SessionCommands` as const) : 'postStartSessionCommands'];
        const asked = await runUserCommands(gdb, reporter, commands) || this.askedToRun || !debugs;
        const runs = phase === 'Attach' ? asked || launch.continueAfterAttach === true
            : launch.runToEntryPoint && debugs ? await this.aimAt(launch.runToEntryPoint) : asked || !launch.breakAfterReset;
        if (runs) {
            await connection.resume(CONTINUE);
        }
        return runs;
    }

    /** Before another reset. */
    async abandon(): Promise<void> {
        if (this.entryBreakpoint) {
            await this.connection.installer.remove(this.entryBreakpoint);
        }
    }

    /** Resolves to whether there is a way to go. */
    private async aimAt(entry: string): Promise<boolean> {
        const { installer, control, target: { gdb, reporter, resources } } = this.connection;
        const [{ gdbNumber, message, instructionReference }, pc] =
            await Promise.all([installer.install({ location: { function: entry } }, true), gdb.numberOf('$pc')]);
        this.entryBreakpoint = gdbNumber;
        if (!gdbNumber) {
            reporter.notify('warning', `The target cannot be run to "${entry}", and stays at its first instruction. ${message}`);
            return false;
        }
        if (Number(instructionReference) === pc) {
            await this.abandon();
            return false;
        }
        const timer = setTimeout(() => reporter.notify('warning',
            `The target has not reached "${entry}" after ${ENTRY_PATIENCE_MS / 1000} s. Pause it to see where it is.`), ENTRY_PATIENCE_MS);
        control.once('halt', () => clearTimeout(timer));
        resources.add(() => clearTimeout(timer));
        return true;
    }
}
