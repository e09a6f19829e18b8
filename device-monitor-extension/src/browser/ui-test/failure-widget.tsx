import { OpenerService, ReactWidget, codicon, open } from '@theia/core/lib/browser';
import { CommandService, Disposable, URI, nls } from '@theia/core/lib/common';
import { inject, injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { FileService } from '@theia/filesystem/lib/browser/file-service';
import { TestResult } from '../../common/ui-test/ui-test-protocol';
import { MonitorCommands } from '../monitor-commands';

export interface Failure {
    readonly uri: URI;
    readonly result: TestResult;
}

const text = (key: string, label: string): string => nls.localize(`boardside/test/${key}`, label);
const CAPTIONS = {
    expected: text('expected', 'Expected'),
    actual: text('actual', 'Actual'),
    difference: text('difference', 'Difference: orange is missing, blue is extra')
};

/** Failed tests, with their screens. */
@injectable()
export class FailureWidget extends ReactWidget {
    static readonly ID = 'boardside-test-failures';

    @inject(FileService) private readonly files!: FileService;
    @inject(OpenerService) private readonly openers!: OpenerService;
    @inject(CommandService) private readonly commands!: CommandService;

    failures: Failure[] = [];
    /** By path. */
    private readonly images = new Map<string, string>();

    list(failures: Failure[]): this {
        this.id = FailureWidget.ID;
        Object.assign(this.title, { label: text('failures', 'UI Test Failures'), iconClass: codicon('beaker'), closable: true });
        this.addClass('boardside-failures');
        this.node.tabIndex = -1;
        this.failures = failures;
        this.toDispose.push(Disposable.create(() => this.images.forEach(url => URL.revokeObjectURL(url))));
        failures.flatMap(({ result: { evidence: { expected, actual, difference } } }) => [expected, actual, difference])
            .forEach(path => path && this.load(path).catch(() => undefined));
        this.update();
        return this;
    }

    protected override onActivateRequest(): void {
        this.node.focus();
    }

    protected render(): React.ReactNode {
        return this.failures.map(failure => this.renderFailure(failure));
    }

    private renderFailure({ uri, result: { name, problems, notes, evidence, isAboutScreen } }: Failure): React.ReactElement {
        const button = (label: string, action: () => unknown): React.ReactElement =>
            <button type='button' className='theia-button secondary' onClick={action}>{label}</button>;
        return (
            <section key={uri.toString()} aria-label={name}>
                <h3>
                    <span className={codicon('error')} /> {name}
                </h3>
                {problems.map(({ line = 1, message }, index) => (
                    <p key={index}>
                        <button
                            type='button'
                            className='boardside-code-link'
                            onClick={() => open(this.openers, uri, { selection: { start: { line: line - 1, character: 0 } } })}
                        >
                            {uri.path.base}:{line}
                        </button>{' '}
                        {message}
                    </p>
                ))}
                {notes.map(note => (
                    <p key={note}>{note}</p>
                ))}
                <div className='boardside-buttons'>
                    {button(text('again', 'Run Again'), () => this.commands.executeCommand(MonitorCommands.RUN_TEST.id, uri))}
                    {isAboutScreen &&
                        button(text('accept', 'Accept the New Screens'), () =>
                            this.commands.executeCommand(MonitorCommands.UPDATE_TEST.id, uri)
                        )}
                    {evidence.recording &&
                        button(text('openRecording', 'Open the Recording'), () =>
                            open(this.openers, URI.fromFilePath(evidence.recording!))
                        )}
                </div>
                <div className='pictures'>
                    {(Object.keys(CAPTIONS) as (keyof typeof CAPTIONS)[]).map(
                        kind =>
                            this.images.has(evidence[kind]!) && (
                                <figure key={kind}>
                                    <img src={this.images.get(evidence[kind]!)} alt={CAPTIONS[kind]} />
                                    <figcaption>{CAPTIONS[kind]}</figcaption>
                                </figure>
                            )
                    )}
                </div>
            </section>
        );
    }

    private async load(path: string): Promise<void> {
        const { value } = await this.files.readFile(URI.fromFilePath(path));
        this.images.set(path, URL.createObjectURL(new Blob([new Uint8Array(value.buffer)], { type: 'image/png' })));
        this.update();
    }
}
