import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { isUiTest } from '@boardside/device-monitor-extension/lib/common/ui-test/ui-test';
import { readTestText } from '@boardside/device-monitor-extension/lib/node/ui-test/test-file';

/** A file stands for itself, and a folder for the tests in it and below it, by name. */
export async function findTests(path: string): Promise<string[]> {
    const names = await readdir(path, { recursive: true }).catch(() => undefined);
    const tests: string[] = [];
    for (const name of names?.filter(any => /\.ya?ml$/i.test(any)).sort() ?? []) {
        if (isUiTest(name, await readTestText(join(path, name)).catch(() => ''))) {
            tests.push(join(path, name));
        }
    }
    if (names && tests.length === 0) {
        throw new Error(`There is no UI test in ${path}. Name a test's YAML file, or the folder that has it.`);
    }
    return names ? tests : [path];
}
