import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from './steps/build.mjs';
import { ROOT } from './steps/run.mjs';

build(['browser-app']);

// npm moves to the project's root, but a relative folder is meant from where the user typed it.
process.chdir(process.env.INIT_CWD ?? '.');
// In this very process, so that a signal sent to it reaches the command.
const command = join(ROOT, 'cli/bin/boardside.js');
process.argv.splice(1, 1, command, 'serve');
await import(pathToFileURL(command));
