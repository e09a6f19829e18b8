const { existsSync, readFileSync, readdirSync, writeFileSync } = require('node:fs');
const { join, relative, resolve } = require('node:path');

const ROOT = resolve(__dirname, '..');
const RECORD = 'gen-bundled.json';
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-?party)(?!.*\.(js|json|ts)$)/i;
const RULE = '='.repeat(100);

const readJson = (...path) => JSON.parse(readFileSync(resolve(ROOT, ...path), 'utf8'));

/** Notes in `folder` which npm packages these bundled files come from. */
exports.recordBundled = (folder, files) => {
    const packages = [...files].flatMap(file => /^.*node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/.exec(file)?.[0] ?? []);
    writeFileSync(resolve(ROOT, folder, RECORD), JSON.stringify([...new Set(packages)].map(path => relative(ROOT, resolve(ROOT, path)))));
};

/** Writes the licences and notices of all that is bundled in `folders`. */
exports.writeNotices = (folders, targetFolder) => {
    const entries = folders.flatMap(folder => readJson(folder, RECORD)).map(path => describe(join(ROOT, path)));
    const intro = 'Boardside bundles the packages below, each under its own licence.\n' +
        'Their source code is at the address given, and in the npm package of that name and version.\n';
    writeFileSync(resolve(ROOT, targetFolder, 'THIRD-PARTY-NOTICES.txt'), [intro, ...[...new Set(entries)].sort()].join(`\n${RULE}\n`));
};

function describe(folder) {
    const { name, version, license, licenses, author, repository, homepage } = readJson(folder, 'package.json');
    const texts = readdirSync(folder, { withFileTypes: true }).filter(entry => entry.isFile() && NOTICE_FILE.test(entry.name))
        .map(entry => readFileSync(join(folder, entry.name), 'utf8').trim());
    const licence = [license ?? licenses ?? []].flat().map(entry => entry.type ?? entry).join(' OR ');
    if (!licence && texts.length === 0) {
        throw new Error(`${name} ${version} names no licence, so it cannot be shipped. Take it out of the bundle.`);
    }
    const facts = { Licence: licence, Author: author?.name ?? author, Source: repository?.url ?? repository ?? homepage };
    const lines = Object.entries(facts).filter(([, value]) => value).map(([label, value]) => `${label}: ${value}\n`);
    return `${name} ${version}\n${lines.join('')}\n${(texts.length > 0 ? texts : noticesOutsideFiles(folder, licence)).join('\n\n')}\n`;
}

/** Some packages state their terms only in the README, and Theia's only by name. */
function noticesOutsideFiles(folder, licence) {
    const readme = ['README.md', 'readme.md', 'Readme.md'].map(name => join(folder, name)).find(existsSync);
    const section = readme && /^(#+ *)?licen[cs]e\b[^]*/im.exec(readFileSync(readme, 'utf8'))?.[0];
    const links = licence.match(/[\w.-]+/g).filter(id => !/^(OR|AND|WITH)$/.test(id)).map(id => `https://spdx.org/licenses/${id}.html`);
    return [...section ? [section.trim()] : [], `The terms are at ${links.join(' ')}`];
}
