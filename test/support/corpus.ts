import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';

const CORPUS = resolve(__dirname, '../../../shared/corpus');

export const corpusPath = name => join(CORPUS, name);
export const corpusFile = name => readFileSync(corpusPath(name));
export const corpusNames = (folder, extension) =>
    readdirSync(corpusPath(folder)).filter(name => name.endsWith(extension)).map(name => name.slice(0, -extension.length));

/** The real captures live beside the checkout, not in it. */
export function describeWithCorpus(title, body) {
    if (existsSync(CORPUS)) {
        describe(title, body);
    } else {
        describe(title, () => it('skipped: there is no ../shared/corpus folder beside this checkout'));
    }
}
