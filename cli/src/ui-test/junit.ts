import { TestResult } from '@boardside/device-monitor-extension/lib/common/ui-test/ui-test-protocol';

export interface FileResult extends TestResult {
    readonly file: string;
}

/** XML 1.0 has no way to hold most control characters. */
const escaped = (text: string): string =>
    text.replace(/[^\P{Cc}\n\t]|[\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD').replace(/[<>&"]/g, character => `&#${character.charCodeAt(0)};`);

export const problemLines = ({ file, problems }: FileResult): string[] =>
    problems.map(({ line, message }) => line ? `${file}:${line}: ${message}` : message!);

const seconds = (ms: number): string => (ms / 1000).toFixed(3);

function testCase(result: FileResult): string {
    const { name, file, status, durationMs, problems, notes, evidence } = result;
    const tag = { passed: undefined, failed: 'failure', error: 'error', cancelled: 'skipped' }[status];
    const [message, details] = [problems[0]?.message ?? 'Cancelled.', problemLines(result).join('\n')].map(escaped);
    // Jenkins and GitLab attach the files that are named like this.
    const output = [...notes, ...Object.values(evidence).map(path => `[[ATTACHMENT|${path}]]`)];
    return [
        `    <testcase name="${escaped(name)}" classname="ui-test" file="${escaped(file)}" time="${seconds(durationMs)}">`,
        ...(tag ? [`      <${tag} message="${message}">${details}</${tag}>`] : []),
        ...(output.length > 0 ? [`      <system-out>${escaped(output.join('\n'))}</system-out>`] : []),
        '    </testcase>'
    ].join('\n');
}

export function toJunit(results: readonly FileResult[]): string {
    const count = (status: TestResult['status']): number => results.filter(result => result.status === status).length;
    const totals = `tests="${results.length}" failures="${count('failed')}" errors="${count('error')}" skipped="${count('cancelled')}" ` +
        `time="${seconds(results.reduce((sum, { durationMs }) => sum + durationMs, 0))}"`;
    return ['<?xml version="1.0" encoding="UTF-8"?>', `<testsuites ${totals}>`, `  <testsuite name="boardside ui-test" ${totals}>`,
        ...results.map(testCase), '  </testsuite>', '</testsuites>', ''].join('\n');
}
