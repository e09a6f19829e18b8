import { resolve } from 'node:path';
import { updateWorkspace } from '@boardside/debug-extension/lib/node/cmsis/update-workspace';
import { workspaceFolderOf } from '@boardside/debug-extension/lib/node/launch/launch-file';
import { cannot } from '@boardside/device-monitor-extension/lib/node/system-errors';
import { UsageError } from '../failure';
import { TERMINAL_REPORTER } from '../terminal-reporter';

export async function cmsis(file: string, { out }: { out: string }): Promise<void> {
    if (file === '-') {
        throw new UsageError('The configurations point to the cbuild-run file, so it cannot be standard input. Name the file.');
    }
    try {
        const { written, warnings } = updateWorkspace(file, { folder: workspaceFolderOf(out), pathOf: name => resolve(out, name) });
        warnings.forEach(warning => TERMINAL_REPORTER.notify('warning', warning));
        TERMINAL_REPORTER.notify('info', written.map(path => `Wrote ${path}`).join('\n') || `${out} is up to date.`);
    } catch (error) {
        const { code, path } = error as NodeJS.ErrnoException;
        const cause = code === 'EEXIST' ? { code: 'ENOTDIR' } : error;
        throw code ? cannot(path === file ? `read ${file}` : `update ${out}`, cause) : error;
    }
}
