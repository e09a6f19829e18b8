import { pathToFileURL } from 'node:url';
import { ROOT } from '../support/ide';
import { useScratch } from '../support/scratch';
import { itWorksWhenInstalled, npm } from './installed';

describe('the last commit, installed from a git URL with `npm install -g`', () => {
    const scratch = useScratch();
    before(function () {
        this.timeout(1800_000);
        console.log('    npm clones and builds it, which takes a few minutes.');
        npm(['install', '--global', '--prefix', scratch('prefix'), `git+${pathToFileURL(ROOT)}`], scratch());
    });

    itWorksWhenInstalled(scratch);
});
