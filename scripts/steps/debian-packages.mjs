import { existsSync } from 'node:fs';
import { fail, run, say, succeeds } from './run.mjs';

const works = (program, ...args) => succeeds(program, args, { stdio: 'ignore' });

/** Each package, with the sign that what it brings is there. */
const PACKAGES = {
    'chromium': () => ['chromium', 'chromium-browser', 'google-chrome'].some(program => works(program, '--version')),
    'clangd': () => works('clangd', '--version'),
    'cmake': () => works('cmake', '--version'),
    'fonts-dejavu-core': () => process.platform !== 'linux' || existsSync('/usr/share/fonts'),
    'gcc-arm-none-eabi': () => works('arm-none-eabi-gcc', '--version'),
    'gdb-multiarch': () => ['arm-none-eabi-gdb', 'gdb-multiarch'].some(program => works(program, '--version')),
    // Its program fails with `--help`, and leaves a log in the current folder.
    'libopencsd-bin': () => works('sh', '-c', 'command -v trc_pkt_lister'),
    'nginx': () => ['nginx', '/usr/sbin/nginx'].some(program => works(program, '-v')),
    'openocd': () => works('openocd', '--version'),
    'openssl': () => works('openssl', 'version'),
    'qemu-system-arm': () => works('qemu-system-arm', '--version'),
    'socat': () => works('socat', '-V'),
    'tio': () => works('tio', '--version')
};

/** Each of `extras` brings a program of its own name. */
export function installDebianPackages(extras = []) {
    const missing = [...Object.keys(PACKAGES).filter(name => !PACKAGES[name]()), ...extras.filter(name => !works(name, '--version'))];
    if (missing.length === 0) {
        return;
    }
    say(`The tests and benchmarks need these Debian packages: ${missing.join(' ')}`);
    const root = process.getuid?.() === 0;
    if (!works('apt-get', '--version') || !(root || works('sudo', '-n', 'true'))) {
        fail('Install them, or their equivalents on this system, then run this command again.');
    }
    const [program, ...aptGet] = [...root ? [] : ['sudo', '-n'], 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-q'];
    run(program, [...aptGet, 'update']);
    run(program, [...aptGet, 'install', '-y', '--no-install-recommends', ...missing]);
}
