import { Link, LinkListener, LinkOptions } from './link';
import { openTcpLink } from './tcp-link';
import { TELNET_BREAK, TelnetCodec } from './telnet-codec';

const TELNET_PORT = 23;

export async function openTelnetLink(options: LinkOptions, listener: LinkListener): Promise<Link> {
    const codec = new TelnetCodec(bytes => void tcp.write(bytes));
    const tcp: Link = await openTcpLink(options, {
        onData: chunk => {
            const data = codec.decode(chunk);
            if (data.length > 0) {
                listener.onData(data);
            }
        },
        onLost: error => listener.onLost(error)
    }, TELNET_PORT);
    return { write: bytes => tcp.write(codec.encode(bytes)), sendBreak: () => tcp.write(TELNET_BREAK), close: () => tcp.close() };
}
