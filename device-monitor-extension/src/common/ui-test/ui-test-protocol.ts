import type { CancellationToken } from '@theia/core/lib/common/cancellation';
import { Outcome } from '../monitor-protocol';
import { PictureOptions } from '../screen/picture';
import { Mistake, Region } from './ui-test';

export const UI_TEST_PATH = '/services/boardside/ui-test';

/** The paths of the files that a failure has left. */
export interface Evidence {
    readonly expected?: string;
    readonly actual?: string;
    readonly difference?: string;
    readonly recording?: string;
}

export interface TestResult {
    readonly name: string;
    /** `error` is for a test that could not be run. */
    readonly status: 'passed' | 'failed' | 'error' | 'cancelled';
    readonly durationMs: number;
    /** Each with its line in the test's file. */
    readonly problems: readonly Partial<Mistake>[];
    /** Such as which images were written. */
    readonly notes: readonly string[];
    readonly evidence: Evidence;
    /** An update would write the image that it has failed for. */
    readonly isAboutScreen?: boolean;
}

export interface UiTestClient {
    notifyStep(step: string): void;
}

export interface UiTestService {
    /** Those of these YAML files that are UI tests. */
    pickTests(uris: string[]): Promise<string[]>;
    check(text: string): Promise<Mistake[]>;
    /** `update` names the update that it is part of. No test of one update changes an image that an earlier one has accepted. */
    run(board: number, uri: string, update: string | undefined, token: CancellationToken): Promise<Outcome<TestResult>>;
    startDraft(board: number): Promise<void>;
    /** Adds the screen as it is now. */
    checkScreen(board: number, masks: readonly Region[]): Promise<Outcome<void>>;
    undoStep(board: number): Promise<void>;
    /** With no URI, it is thrown away. */
    endDraft(board: number, uri?: string, picture?: PictureOptions): Promise<Outcome<void>>;
}
