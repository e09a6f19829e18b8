import { nls } from '@theia/core/lib/common/nls';
import { TaskConfiguration } from '@theia/task/lib/common';
import { BuildOptions } from '../../common/build/build-protocol';

/** Theia's schema checks only the properties that identify a task. */
export function buildOptionsOf(task: TaskConfiguration): BuildOptions {
    const text = (name: keyof BuildOptions): string | undefined => {
        if (task[name] !== undefined && typeof task[name] !== 'string') {
            throw new Error(nls.localize('boardside/build/notText', 'In tasks.json, "{0}" must be a string.', name));
        }
        return task[name] || undefined;
    };
    const list = (name: keyof BuildOptions): string[] => {
        const value = task[name] ?? [];
        if (!Array.isArray(value) || value.some(item => typeof item !== 'string')) {
            throw new Error(nls.localize('boardside/build/notList', 'In tasks.json, "{0}" must be a list of strings.', name));
        }
        return value;
    };
    return {
        buildDirectory: text('buildDirectory') ?? 'build',
        configureArgs: list('configureArgs'),
        buildArgs: list('buildArgs'),
        board: text('board'),
        preset: text('preset')
    };
}
