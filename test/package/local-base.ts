import { execFileSync } from 'node:child_process';
import { cpSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const CERTIFICATES = '/etc/ssl/certs/ca-certificates.crt';

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8' }).trim();

/** A root file system like that of Node's images, from this machine's Debian mirror and its own Node, for where no image can be pulled. */
export function bootstrapBase(root: string): void {
    const suite = output('sh', '-c', '. /etc/os-release && echo "$VERSION_CODENAME"');
    const [mirror] = output('apt-get', 'indextargets', '--format', '$(REPO_URI)', `Codename: ${suite}`, 'Origin: Debian').split('\n');
    execFileSync('debootstrap', ['--variant=minbase', suite, root, ...mirror ? [mirror] : []], { stdio: ['ignore', 'ignore', 'inherit'] });
    const npm = dirname(dirname(realpathSync(output('sh', '-c', 'command -v npm'))));
    cpSync(process.execPath, join(root, 'usr/local/bin/node'));
    cpSync(npm, join(root, 'usr/local/lib/node_modules/npm'), { recursive: true });
    symlinkSync('../lib/node_modules/npm/bin/npm-cli.js', join(root, 'usr/local/bin/npm'));
    rmSync(join(root, 'var/cache/apt/archives'), { recursive: true });
    // The build must reach the npm registry as this machine does.
    cpSync(CERTIFICATES, join(root, 'usr/local/etc/certificates.crt'));
    const registry = output('npm', 'config', 'get', 'registry');
    writeFileSync(join(root, 'root/.npmrc'), `registry=${registry}\ncafile=/usr/local/etc/certificates.crt\n`);
}
