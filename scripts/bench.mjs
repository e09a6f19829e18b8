import { build } from './steps/build.mjs';
import { installDebianPackages } from './steps/debian-packages.mjs';
import { runNode, say, toolPath } from './steps/run.mjs';

installDebianPackages();
build(['browser-app']);
say('Run the benchmarks');
runNode([toolPath('tsx'), 'test/bench/main.ts', ...process.argv.slice(2)]);
