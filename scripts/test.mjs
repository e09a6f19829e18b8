import { build } from './steps/build.mjs';
import { installDebianPackages } from './steps/debian-packages.mjs';
import { lint } from './steps/lint.mjs';
import { say, succeeds, toolPath } from './steps/run.mjs';

const SPECS = ['*-extension/src/**/*.spec.ts', 'test/**/*.spec.ts'];

installDebianPackages();
build(['browser-app', 'electron-app']);
lint();
say('Run the tests');
process.exitCode = succeeds(process.execPath, [toolPath('mocha'), ...SPECS, ...process.argv.slice(2)]) ? 0 : 1;
