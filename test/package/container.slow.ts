import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { chmodSync, chownSync, existsSync, mkdirSync, readFileSync, realpathSync } from 'node:fs';
import { printedUrl, startCli } from '../support/cli';
import { ROOT } from '../support/ide';
import { openDemoPty } from '../support/pty';
import { useScratch } from '../support/scratch';
import { createUsbBus } from '../support/usb-bus';
import { bootstrapBase } from './local-base';
import { doMainJob } from './main-job';

const [USER_ID, DIALOUT] = [1000, 20];

describe('the container, built and run with buildah', () => {
    let image, bus, board, server;
    const options = () => ['--root', scratch('storage'), '--runroot', scratch('run'), '--storage-driver', 'vfs'];
    const env = { BUILDAH_ISOLATION: 'chroot' };
    const buildah = (args, stdout = 'pipe') => execFileSync('buildah', [...options(), ...args],
        { cwd: ROOT, encoding: 'utf8', env: { ...process.env, ...env }, stdio: ['ignore', stdout, 'inherit'] })?.trim();
    const inside = (...command) => buildah(['run', 'lab', '--', ...command]);

    before(function () {
        this.timeout(3600_000);
        assert.equal(process.getuid(), 0, 'Run this as root: debootstrap and a chroot need it.');
        chmodSync(scratch(), 0o755);
        const base = process.env.BASE_IMAGE;
        if (!base) {
            console.log('    Making a base image. Set BASE_IMAGE to pull one instead.');
            buildah(['from', '--name', 'base', 'scratch']);
            bootstrapBase(scratch('base'));
            buildah(['add', 'base', scratch('base'), '/']);
            buildah(['config', '--env', 'PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin', 'base']);
            buildah(['commit', '--quiet', '--rm', 'base', 'base']);
        }
        const from = base ? ['--build-arg', `BASE_IMAGE=${base}`] : ['--pull-never', '--build-arg', 'BASE_IMAGE=localhost/base'];
        // The OCI format has no health check.
        buildah(['build', '--format', 'docker', ...from, '--tag', 'boardside', '.'], 'inherit');
        image = JSON.parse(buildah(['inspect', '--type', 'image', 'boardside'])).Docker.config;
        buildah(['from', '--pull-never', '--name', 'lab', 'localhost/boardside']);
        bus = createUsbBus();
    });
    after(async () => {
        await Promise.all([server?.child.exitCode === null && stop(), board?.unplug()]);
        bus?.dispose();
    });
    const scratch = useScratch('boardside-container-');

    function stop() {
        process.kill(findInit(server.child.pid), 'SIGTERM');
        return server.ended;
    }

    /** With the owner and mode that udev gives a serial port. */
    async function plug() {
        board = await openDemoPty();
        chownSync(realpathSync(board.path), 0, DIALOUT);
        chmodSync(realpathSync(board.path), 0o660);
        return bus.plug(board);
    }

    it('runs as a user in dialout, with GDB, OpenOCD and QEMU', () => {
        assert.match(inside('id'), /^uid=1000\(boardside\).*dialout/);
        const found = JSON.parse(inside('boardside', 'doctor', '--json')).filter(({ status }) => status === 'ok').map(({ name }) => name);
        assert.deepEqual(['GDB', 'OpenOCD', 'QEMU', 'Serial driver'].filter(name => !found.includes(name)), []);
    });

    it('does the main job through a re-plugging, is healthy, keeps its files in the volumes, and stops cleanly', async () => {
        const volumes = Object.keys(image.Volumes).flatMap(path => {
            mkdirSync(scratch('volumes', path), { recursive: true });
            chownSync(scratch('volumes', path), USER_ID, USER_ID);
            // buildah's own volume would hide the one that is mounted.
            buildah(['config', '--volume', `${path}-`, 'lab']);
            return ['--volume', `${scratch('volumes', path)}:${path}`];
        });
        const sysfs = bus.env.SYSFS_PATH;
        chmodSync(sysfs, 0o755);
        const port = await plug();
        server = startCli([
            ...options(), 'run', ...volumes, '--volume', '/dev/pts:/dev/pts', '--volume', `${sysfs}:${sysfs}`,
            '--env', `SYSFS_PATH=${sysfs}`, 'lab', '--', ...image.Entrypoint, ...image.Cmd, '--port', '0', '--device', 'usb:2fe3:0100'
        ], env, ['buildah']);
        const url = (await printedUrl(server)).replace('localhost', '127.0.0.1');
        await doMainJob(url, () => board.device.snapshot(), async monitor => {
            const old = board;
            port.remove();
            await plug();
            await old.unplug();
            await monitor.showsBuffer(() => board.device.snapshot());
        });
        inside(...image.Healthcheck.Test.slice(1), new URL(url).port);
        assert.equal(readFileSync(scratch('volumes/workspace/made.txt'), 'utf8'), '42found\n');
        assert.ok(existsSync(scratch('volumes/home/boardside/.boardside/recentworkspace.json')));
        assert.equal((await stop()).code, 0);
        execFileSync('flock', ['-n', board.path, 'true']);
    }).timeout(300_000);
});

/** An engine sends its signal there. */
function findInit(pid: number): number {
    const isInit = readFileSync(`/proc/${pid}/comm`, 'utf8') === 'tini\n';
    return isInit ? pid : findInit(parseInt(execFileSync('ps', ['-o', 'pid=', '--ppid', String(pid)], { encoding: 'utf8' })));
}
