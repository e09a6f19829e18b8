import { unlessUpToDate } from './fingerprint.mjs';
import { readJson, runNode, toolPath } from './run.mjs';

export const PACKAGES = readJson('package.json').workspaces.filter(folder => !folder.endsWith('-app'));

export const BUNDLED_PACKAGES = PACKAGES.filter(folder => folder !== 'cli');

export const sourcesOf = packages => [
    'package-lock.json',
    'tsconfig.base.json',
    ...packages.flatMap(folder => ['package.json', 'tsconfig.json', 'resources', 'src'].map(name => `${folder}/${name}`))
];

export function compile() {
    // Lerna runs on Nx, which would leave a daemon behind and look for its cloud service.
    const env = { ...process.env, NX_DAEMON: 'false', NX_NO_CLOUD: 'true', NX_TUI: 'false' };
    unlessUpToDate(
        { title: 'Compile the packages', inputs: sourcesOf(PACKAGES), outputs: PACKAGES.map(folder => `${folder}/lib`) },
        () => runNode([toolPath('lerna'), 'run', 'build', '--stream', '--loglevel=warn'], { env })
    );
}
