import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/ide';

describe('the build', () => {
    it('rebuilds nothing the second time', function () {
        this.timeout(600_000);
        const build = () => execFileSync(process.execPath, ['scripts/build.mjs'], { cwd: ROOT, encoding: 'utf8' });
        const written = () => ['frontend/bundle.js', 'backend/main.js'].map(file => statSync(join(ROOT, 'browser-app/lib', file)).mtimeMs);
        build();
        const before = written();
        assert.deepEqual(build().trim().split('\n').filter(line => !line.endsWith(': up to date')), []);
        assert.deepEqual(written(), before);
    });
});
