import { Socket } from 'node:net';
import { INTERRUPT, PacketReader, framed } from '../../common/gdb/remote-packets';
import { RegisterView } from './register-view';
import { RemoteClient } from './remote-client';
import { SharedCore } from './shared-core';

/** Stands between GDB and the probe or server. Only its far side can be slow or lossy, so GDB needs no timeouts and no acknowledgements. */
export class RemoteProxy {
    readonly core: SharedCore;
    view?: RegisterView;
    /** GDB asks for them at every stop, which a server whose threads never change need not hear of. */
    fixedThreads?: readonly string[];
    private acknowledges = true;

    constructor(private readonly remote: RemoteClient) {
        this.core = new SharedCore(remote);
    }

    serve(gdb: Socket): void {
        const send = (reply: string): void => void gdb.write(framed(reply), 'latin1');
        const reader = new PacketReader({
            onPacket: packet => {
                if (this.acknowledges) {
                    gdb.write('+');
                }
                // The loss of the link is reported by the client.
                this.answer(packet, send).then(reply => /^(k$|R)/.test(packet) || send(reply), () => undefined);
            },
            onDamage: () => gdb.write('-'),
            onSignal: signal => signal === INTERRUPT && this.core.pause()
        });
        gdb.setEncoding('latin1').on('data', (chunk: string) => reader.push(chunk));
    }

    private async answer(packet: string, onOutput: (packet: string) => void): Promise<string> {
        if (packet.startsWith('qSupported')) {
            return [await this.remote.greet(packet), 'QStartNoAckMode+'].filter(Boolean).join(';');
        }
        if (packet === 'QStartNoAckMode') {
            this.acknowledges = false;
            return 'OK';
        }
        if (packet === 'vCont?') {
            // We step through ranges for every server that can step.
            return (await this.remote.ask(packet)).replace(/;r\b/, '').replace(/;s\b/, ';s;r');
        }
        if (this.fixedThreads && /^q[fs]ThreadInfo$/.test(packet)) {
            return packet[1] === 'f' ? `m${this.fixedThreads.join()}` : 'l';
        }
        const relay = (): Promise<string> => this.core.relay(packet, onOutput);
        return this.view ? this.view.answer(packet, relay, this.remote) : relay();
    }
}
