import { dirname, join } from 'node:path';
import { messageOf } from '../../common/device-error';
import { Step, UiTest, describeAction } from '../../common/ui-test/ui-test';
import { TestResult } from '../../common/ui-test/ui-test-protocol';
import { SharedMonitor } from '../service/shared-monitor';
import { DeviceWatch } from './device-watch';
import { keepEvidence, removeEvidence } from './evidence';
import { pressKey, runCommand } from './input-steps';
import { parseTest } from './parse-test';
import { ScreenChecker } from './screen-checker';
import { StepFailure } from './step-failure';
import { readTestText, stemOf } from './test-file';

/** For the report of a crash that the last step has caused. */
const LAST_WORDS_MS = 400;

export interface RunOptions {
    /** Called only for a file that has no mistakes. The test runs inside `use`. */
    withBoard<T>(use: (board: SharedMonitor) => Promise<T>): Promise<T>;
    /** Turns the run into an update. Tests that share images share this set, which starts empty. */
    readonly settledImages?: Set<string>;
    /** Where a failure's files go. By default, a folder beside the test. */
    readonly evidenceFolder?: string;
    readonly signal: AbortSignal;
    onStep?(text: string): void;
}

type Verdict = Pick<TestResult, 'status' | 'problems'> & Partial<TestResult>;

/** Never rejects. */
export async function runTest(path: string, options: RunOptions): Promise<TestResult> {
    const start = performance.now();
    let name = stemOf(path);
    const verdict = await (async (): Promise<Verdict> => {
        const { test, mistakes } = parseTest(await readTestText(path));
        name = test?.name ?? name;
        return test ? options.withBoard(board => runSteps(path, test, board, options)) : { status: 'error', problems: mistakes };
    })().catch((error): Verdict => ({ status: options.signal.aborted ? 'cancelled' : 'error', problems: [{ message: messageOf(error) }] }));
    return { name, durationMs: performance.now() - start, notes: [], evidence: {}, ...verdict };
}

async function runSteps(path: string, test: UiTest, board: SharedMonitor, options: RunOptions): Promise<Verdict> {
    const { signal, settledImages, onStep, evidenceFolder = join(dirname(path), `${stemOf(path)}.failed`) } = options;
    const watch = new DeviceWatch(board, signal);
    const screens = new ScreenChecker(watch, dirname(path), test.picture, settledImages);
    const { notes } = screens;
    let [current] = test.steps;
    try {
        await removeEvidence(evidenceFolder);
        for (current of test.steps) {
            onStep?.(describeAction(current));
            await runStep(current, watch, screens);
        }
        await watch.until(() => false, LAST_WORDS_MS);
        return { status: 'passed', problems: [], notes };
    } catch (error) {
        // A crash explains whatever else has gone wrong.
        await watch.until(() => false, LAST_WORDS_MS).catch(() => undefined);
        if (signal.aborted) {
            return { status: 'cancelled', problems: [], notes };
        }
        const failure = watch.crash ?? error;
        const pictures = { actual: screens.screen, ...failure instanceof StepFailure && failure.pictures };
        const evidence = await keepEvidence(evidenceFolder, pictures, board.recent.blocks).catch(
            problem => void notes.push(messageOf(problem))
        );
        const message = `${describeAction(current)}: ${messageOf(failure)}`;
        const isAboutScreen = current.kind === 'screen' && !watch.crash && pictures.actual !== undefined;
        return { status: 'failed', problems: [{ line: current.line, message }], notes, evidence: evidence ?? {}, isAboutScreen };
    } finally {
        watch.dispose();
    }
}

async function runStep(step: Step, watch: DeviceWatch, screens: ScreenChecker): Promise<void> {
    switch (step.kind) {
        case 'key': return pressKey(watch, step.press, step.timeoutMs);
        case 'shell': return runCommand(watch, step.text, step.timeoutMs);
        case 'screen': return screens.check(step);
        case 'log':
            if (!await watch.takeLine(step.text, step.timeoutMs)) {
                const last = watch.lastLines.map(line => JSON.stringify(line.slice(0, 200))).join(', ');
                throw new StepFailure(`No line held this within ${step.timeoutMs} ms. ${last ? `The last were ${last}.` : 'None came.'}`);
            }
    }
}
