// Holds a pty's master for its parent. In a process of its own, because every child would inherit node-pty's descriptor.
const { execFileSync } = require('node:child_process');
const { closeSync, readSync, writeSync } = require('node:fs');

const { master, slave, pty: path } = require('node-pty').native.open(80, 24);
execFileSync('stty', ['-F', path, 'raw', '-echo']);
closeSync(slave);

const buffer = Buffer.alloc(65536);
let isOpen = false;
let unsent = Buffer.alloc(0);

function setOpen(value) {
    if (isOpen !== value) {
        isOpen = value;
        process.send({ event: value ? 'open' : 'close' });
    }
}

// Reading fails with EIO while nobody has the port open, which is all that a pty has for DTR.
function poll() {
    try {
        for (;;) {
            const count = readSync(master, buffer);
            setOpen(true);
            process.send({ event: 'data', data: buffer.subarray(0, count) });
        }
    } catch (error) {
        setOpen(error.code === 'EAGAIN');
    }
    try {
        unsent = unsent.subarray(isOpen && unsent.length ? writeSync(master, unsent) : unsent.length);
    } catch {
        // It is full, until the host reads.
    }
}

setInterval(poll, 1);
process.on('message', bytes => {
    unsent = Buffer.concat([unsent, bytes]);
    poll();
});
process.on('disconnect', () => process.exit());
process.send({ path });
