import { existsSync } from 'node:fs';
import { dirname, isAbsolute, relative, resolve, sep } from 'node:path';
import { Plan, Tool } from '../../common/cmsis/adapters/adapter';
import { findAdapter } from '../../common/cmsis/adapters/adapters';
import { Update } from '../../common/cmsis/cmsis-projects';
import { EntryList, mergeEntries } from '../../common/cmsis/merge-entries';
import { findProgram } from '../launch/programs';
import { fillIn, readCbuildRunFile, resolveFrom } from './cbuild-run-file';
import { NO_FILE, TextFile, readTextFile, writeAtomically } from '../text-file';

export interface Workspace {
    /** What `${workspaceFolder}` stands for. */
    readonly folder: string;
    /** Where a file such as launch.json belongs. */
    pathOf(name: string): string;
}

interface Draft {
    readonly path: string;
    readonly old: TextFile;
    readonly text: string;
    readonly shadowed?: string[];
}

/** Nothing is written until every file has been read and merged. */
export function updateWorkspace(runFile: string, workspace: Workspace): Update {
    const { plan, cwd } = makePlan(runFile, workspace);
    const drafts: Draft[] = [
        ...Object.entries(plan.scripts ?? {}).map(([name, text]) => ({ ...open(workspace, name), text })),
        merge(workspace, 'tasks.json', '2.0.0', [{ key: 'tasks', id: 'label', entries: plan.tasks }]),
        merge(workspace, 'launch.json', '0.2.0', [
            { key: 'configurations', id: 'name', entries: plan.configurations },
            { key: 'compounds', id: 'name', entries: plan.compounds ?? [] }
        ])
    ];
    const changes = drafts.filter(({ old, text }) => text !== old.text).map(({ path, old, text }) => ({ path, bytes: old.encode(text) }));
    changes.forEach(({ path, bytes }) => writeAtomically(path, bytes));
    return {
        written: changes.map(({ path }) => path),
        warnings: [...plan.warnings ?? [], ...drafts.flatMap(warnOfShadowed), ...warnIfMissing(plan.tool, cwd)],
        handsOverTo: plan.handsOverTo
    };
}

function makePlan(runFile: string, { folder, pathOf }: Workspace): { plan: Plan; cwd: string } {
    const run = readCbuildRunFile(runFile);
    const adapter = findAdapter(run);
    // An adapter's own paths start at the solution, unless the file has been moved away from it.
    const solutionFolder = run.solution && dirname(resolveFrom(runFile, run.solution));
    const cwd = solutionFolder && existsSync(solutionFolder) ? solutionFolder : dirname(resolve(runFile));
    const inWorkspace = (path: string): string =>
        slashed(isWithin(folder, path) ? ['${workspaceFolder}', relative(folder, path)].filter(Boolean).join('/') : path);
    const plan = adapter.plan({
        ...run,
        name: adapter.name,
        cwd: inWorkspace(cwd),
        runFile: inWorkspace(resolve(runFile)),
        scriptPath: name => inWorkspace(pathOf(name)),
        locate(given) {
            const path = resolveFrom(runFile, given);
            const isNear = isWithin(cwd, path) || isWithin(folder, path);
            // So that it is taken for neither an option nor the home folder.
            return slashed(isNear ? relative(cwd, path).replace(/^[-~]/, './$&') : path);
        }
    });
    return { plan, cwd };
}

function slashed(path: string): string {
    return path.replaceAll(sep, '/');
}

function isWithin(folder: string, path: string): boolean {
    const way = relative(folder, path);
    return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function open(workspace: Workspace, name: string): Pick<Draft, 'path' | 'old'> {
    const path = workspace.pathOf(name);
    return { path, old: existsSync(path) ? readTextFile(path, name) : NO_FILE };
}

function merge(workspace: Workspace, name: string, version: string, lists: EntryList[]): Draft {
    const { path, old } = open(workspace, name);
    return { path, old, ...mergeEntries(old.text, path, version, lists) };
}

function warnOfShadowed({ path, shadowed = [] }: Draft): string[] {
    return shadowed.length === 0 ? [] : [`${path} keeps your own ${shadowed.map(name => `"${name}"`).join(', ')}. Delete such an entry `
        + 'to have it written afresh, or give it "cmsis": { "updateConfiguration": "manual" }.'];
}

function warnIfMissing({ programs, advice }: Tool, cwd: string): string[] {
    return findProgram(programs.map(fillIn), cwd) ? [] : [`There is no program ${fillIn(programs[0])} on this computer. ${advice}`];
}
