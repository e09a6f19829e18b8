import { writeNotices } from './notices.js';
import { isInnerGitInstall, reclaimGlobalFolder, restoreGlobalDependencies } from './steps/git-install.mjs';
import { runNode } from './steps/run.mjs';

// npm runs this before it packs, and when it installs from a git URL.
if (isInnerGitInstall()) {
    reclaimGlobalFolder();
} else {
    // `npm pack --json` needs the standard output for itself.
    runNode(['scripts/build.mjs'], { stdio: ['ignore', 2, 2] });
    writeNotices(['browser-app', 'cli'], '.');
    restoreGlobalDependencies();
}
