import { ByteRing } from '@boardside/device-monitor-extension/lib/common/byte-ring';
import { Firmware } from '../common/firmware';
import { StreamListener } from '../common/framing/framing';
import { Messages } from '../common/messages/messages';
import { InterruptNames } from '../common/profile/exception-names';
import { Profile } from '../common/profile/profile';
import { TraceDecoder } from '../common/trace-decoder';
import { TraceOptions } from '../common/trace-protocol';
import { HistoryKeeper } from './history-keeper';

/** So that a trace can still be saved after the crash. */
const KEPT_RAW_BYTES = 2 ** 24;

/** All that is kept of a trace. Its size is bounded. */
export class Capture {
    readonly messages = new Messages();
    readonly profile = new Profile();
    readonly history = new HistoryKeeper();
    readonly raw = new ByteRing(KEPT_RAW_BYTES);
    readonly decoder: TraceDecoder;

    constructor({ framing }: TraceOptions, onStream: StreamListener) {
        this.decoder = new TraceDecoder({
            framing,
            onStream,
            onEtm: bytes => this.history.push(bytes),
            onPackets: batch => {
                this.messages.add(batch, Date.now());
                this.profile.add(batch);
            }
        });
    }

    configure({ ports = [], clockHz, etm }: TraceOptions, firmware?: Firmware, names?: InterruptNames): void {
        this.messages.configure(ports);
        this.messages.clockHz = clockHz;
        this.profile.firmware = firmware;
        Object.assign(this.history, { firmware, names, format: etm });
    }
}
