import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Call, Reply } from './process/messages';
import { TraceEngine } from './trace-engine';

const engine = new TraceEngine();
const reply = (message: Reply): unknown => process.connected && process.send!(message);

process.on('message', ({ id, method, args }: Call) => (Reflect.apply(engine[method], engine, args) as Promise<unknown>)
    .then(value => reply({ id, value }), error => reply({ id, problem: messageOf(error) })));
process.on('disconnect', () => process.exit());
