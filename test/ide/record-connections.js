// Preloaded into the backend and every Node process that it starts.
const { appendFileSync } = require('node:fs');
const { Socket } = require('node:net');

const { connect } = Socket.prototype;
Socket.prototype.connect = function (...args) {
    const [options] = args.flat();
    if (!options.path) {
        appendFileSync(process.env.CONNECTION_LOG, `${options.host}:${options.port}\n`);
    }
    return connect.apply(this, args);
};
