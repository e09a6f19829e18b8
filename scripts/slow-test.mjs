import { installDebianPackages } from './steps/debian-packages.mjs';
import { install } from './steps/install.mjs';
import { runNode, toolPath } from './steps/run.mjs';

// Each builds the whole product again, elsewhere, which `npm test` has no time for.
const [name, ...args] = process.argv.slice(2);
installDebianPackages(name === 'container' ? ['buildah', 'debootstrap'] : []);
install();
runNode([toolPath('mocha'), `test/package/${name}.slow.ts`, ...args]);
