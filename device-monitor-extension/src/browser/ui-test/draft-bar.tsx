import { CommandRegistry, nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { MAX_DRAFT_STEPS } from '../../common/ui-test/ui-test';
import { MonitorCommands } from '../monitor-commands';
import { CommandButtons, IconButton } from '../view/command-buttons';

const { CHECK_SCREEN, SAVE_TEST, UNDO_TEST_STEP, DISCARD_TEST } = MonitorCommands;
const SHOWN_STEPS = 4;
const HOW =
    nls.localize('boardside/test/how', 'Keys and shell commands become steps. Drag over what may differ, such as a clock, to mask it.');
const FULL =
    nls.localize('boardside/test/full', 'The test has {0} steps, and takes no more. Save it, and record another.', MAX_DRAFT_STEPS);

export function DraftBar({ steps, commands }: { steps: readonly string[]; commands: CommandRegistry }): React.ReactElement {
    const title = nls.localize('boardside/test/recording', 'Recording a test');
    const first = Math.max(0, steps.length - SHOWN_STEPS);
    return (
        <section className='boardside-draft' aria-label={title}>
            <header>
                <strong>{title}</strong>
                {[UNDO_TEST_STEP, DISCARD_TEST].map(command => (
                    <IconButton key={command.id} command={command} commands={commands} />
                ))}
            </header>
            <CommandButtons list={[CHECK_SCREEN, SAVE_TEST]} commands={commands} />
            <p className='boardside-hint' role='status'>{steps.length < MAX_DRAFT_STEPS ? HOW : FULL}</p>
            <ol start={first + 1} aria-live='polite'>
                {steps.slice(first).map((step, index) => (
                    <li key={first + index}>{step}</li>
                ))}
            </ol>
        </section>
    );
}
