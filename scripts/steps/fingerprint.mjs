import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, say } from './run.mjs';

const STAMPS = join(ROOT, 'node_modules/.cache/boardside');

function filesUnder(path) {
    const stats = statSync(join(ROOT, path), { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
        return readdirSync(join(ROOT, path)).sort().flatMap(name => filesUnder(join(path, name)));
    }
    return stats && !/\.spec\.tsx?$/.test(path) ? [path] : [];
}

/** Of contents, not times, which a checkout or a copy changes. Specs are left out: no build reads them. */
function fingerprint(inputs, variant) {
    const hash = createHash('sha256').update(variant);
    for (const file of inputs.flatMap(filesUnder)) {
        hash.update(`\0${file}\0`).update(readFileSync(join(ROOT, file)));
    }
    return hash.digest('hex');
}

/** Runs `action`, unless it has succeeded with these very inputs and its outputs are still there. */
export function unlessUpToDate({ title, inputs, outputs, variant = '' }, action) {
    const stamp = join(STAMPS, title.replace(/\W+/g, '-'));
    const current = fingerprint(inputs, variant);
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === current && outputs.every(output => existsSync(join(ROOT, output)))) {
        console.log(`== ${title}: up to date`);
        return;
    }
    say(title);
    rmSync(stamp, { force: true });
    action();
    mkdirSync(STAMPS, { recursive: true });
    writeFileSync(stamp, current);
}
