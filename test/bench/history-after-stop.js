const { once } = require('node:events');
const { createReadStream, statSync } = require('node:fs');
const { createServer } = require('node:net');
const { setTimeout } = require('node:timers/promises');
const { TraceEngine } = require('../../trace-extension/lib/node/trace-engine');

/** Takes a file of trace over TCP as a running target's, and times the stop. */
async function main(file, elf) {
    const engine = new TraceEngine();
    const statusOnce = async holds => holds(await engine.status()) ? engine.status() : setTimeout(2).then(() => statusOnce(holds));
    const server = createServer(client => createReadStream(file).pipe(client, { end: false }));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    await engine.open({ source: `tcp://127.0.0.1:${server.address().port}`, elf });
    await engine.setHalted(false);
    await statusOnce(({ stats }) => stats.bytes === statSync(file).size);
    const start = performance.now();
    await engine.setHalted(true);
    const { history: { instructions } } = await statusOnce(({ history }) => history);
    await engine.history('mixed', 50);
    console.log(JSON.stringify({ ms: performance.now() - start, instructions, megabytes: process.resourceUsage().maxRSS / 1024 }));
    process.exit();
}

main(...process.argv.slice(2));
