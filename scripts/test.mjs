import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** By the program that each one brings. */
const DEBIAN_PACKAGES = { 'qemu-system-arm': 'qemu-system-arm', 'arm-none-eabi-gcc': 'gcc-arm-none-eabi' };

function run(command) {
    console.log(`> ${command}`);
    const { status } = spawnSync(command, { shell: true, stdio: 'inherit' });
    if (status !== 0) {
        process.exit(status ?? 1);
    }
}

const missing = Object.entries(DEBIAN_PACKAGES).filter(([program]) => spawnSync(program, ['--version']).error).map(([, name]) => name);
if (missing.length > 0) {
    console.log(`The tests need these Debian packages: ${missing.join(' ')}`);
    if (process.getuid?.() !== 0 || spawnSync('apt-get', ['--version']).error) {
        console.log('Install them, then run "npm test" again.');
        process.exit(1);
    }
    run(`apt-get update && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${missing.join(' ')}`);
}
if (!existsSync('node_modules/.package-lock.json')) {
    // Install scripts would download browsers and need X11 headers. serialport ships its binaries.
    run('npm ci --ignore-scripts');
}
run('npx eslint .');
run('npx tsc -b device-monitor-extension');
run('npx mocha --require tsx/cjs --timeout 60000 "*-extension/src/**/*.spec.ts" "test/**/*.spec.ts"');
