import { CancellationTokenSource, Emitter } from '@theia/core/lib/common';
import {
    TestController, TestExecutionState, TestFailure, TestItem, TestOutputItem, TestRun, TestState, TestStateChangedEvent, TestSuccess
} from '@theia/test/lib/browser/test-service';
import { TestResult } from '../../common/ui-test/ui-test-protocol';

const STATES = {
    passed: TestExecutionState.Passed,
    failed: TestExecutionState.Failed,
    error: TestExecutionState.Errored,
    cancelled: TestExecutionState.Skipped
};

/** One run of some tests, as the Testing view follows it. */
export class UiTestRun implements TestRun {
    isRunning = true;
    readonly cancellation = new CancellationTokenSource();
    private readonly states = new Map<TestItem, TestState>();
    private readonly output: [TestItem, TestOutputItem][] = [];
    private readonly propertyChanges = new Emitter<{ isRunning?: boolean }>();
    readonly onDidChangeProperty = this.propertyChanges.event;
    private readonly stateChanges = new Emitter<TestStateChangedEvent[]>();
    readonly onDidChangeTestState = this.stateChanges.event;
    private readonly outputChanges = new Emitter<[TestItem | undefined, TestOutputItem][]>();
    readonly onDidChangeTestOutput = this.outputChanges.event;

    constructor(readonly id: string, readonly name: string, readonly controller: TestController, readonly items: readonly TestItem[]) { }

    cancel(): void {
        this.cancellation.cancel();
    }

    /** The Testing view asks the newest run about every test, so the others keep their last result. */
    getTestState(item: TestItem): TestState | undefined {
        return this.items.includes(item) ? this.states.get(item)
            : this.controller.testRuns.findLast(({ items }) => items.includes(item))?.getTestState(item);
    }

    getOutput(item?: TestItem): TestOutputItem[] {
        return this.output.filter(([of]) => !item || of === item).map(([, output]) => output);
    }

    setState(test: TestItem, newState: TestState | TestSuccess | TestFailure): void {
        const oldState = this.states.get(test);
        this.states.set(test, newState);
        this.stateChanges.fire([{ test, oldState, newState }]);
    }

    /** It goes to a terminal. */
    print(item: TestItem, line: string): void {
        const entry: [TestItem, TestOutputItem] = [item, { output: `${line.replace(/\p{Cc}/gu, ' ')}\r\n` }];
        this.output.push(entry);
        this.outputChanges.fire([entry]);
    }

    setResult(item: TestItem, { status, durationMs, problems, notes }: TestResult): void {
        const messages = problems.map(({ line = 1, message = '' }) => {
            const start = { line: line - 1, character: 0 };
            return { message, location: { uri: item.uri!.toString(), range: { start, end: start } } };
        });
        [...messages.map(({ message }) => message), ...notes, `${item.label}: ${status}`].forEach(line => this.print(item, line));
        this.setState(item, { state: STATES[status], duration: Math.round(durationMs), messages } as TestState);
    }

    end(): void {
        this.items.filter(item => this.states.get(item)!.state <= TestExecutionState.Running)
            .forEach(item => this.setState(item, { state: TestExecutionState.Skipped }));
        this.isRunning = false;
        this.propertyChanges.fire({ isRunning: false });
    }
}
