import { runNode, say, toolPath } from './run.mjs';

/** Needs the compiled packages, through which they import each other. */
export function lint() {
    say('Check the style');
    runNode([toolPath('eslint'), '.']);
    say('Check the layers');
    runNode([toolPath('dependency-cruiser', 'depcruise'), '.']);
    say('Look for unused code');
    runNode([toolPath('knip'), '--no-progress', '--no-config-hints']);
}
