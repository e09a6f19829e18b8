import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { DEFAULT_BAUD_RATE } from '@boardside/device-monitor-extension/lib/common/line-settings';
import { Link } from '@boardside/device-monitor-extension/lib/node/link/link';
import { DEMO_CLOCK_HZ } from '../../common/demo/demo-program';
import { DEMO_SOURCE } from '../../common/trace-protocol';
import { openFile, openStandardInput } from './file-source';
import { Source, SourceListener, SourceOpener, SourceOptions } from './source';

const DEMO_INTERVAL_MS = 40;

export const isDemo = (source = ''): boolean => source.toLowerCase() === DEMO_SOURCE;

/** A serial port that is not there is no file either. */
function isDevice(source: string): boolean {
    try {
        return statSync(source).isCharacterDevice() && source !== '/dev/stdin' && source !== '/dev/null';
    } catch {
        return /^([a-z]{2,}:|COM\d+$|\\\\\.\\|\/dev\/)/i.test(source);
    }
}

/** Each is loaded when it is needed, since a command that reads a file should start at once. */
const SOURCE_KINDS: readonly { matches(source: string): boolean; open: SourceOpener }[] = [
    { matches: isDemo, open: openDemo },
    { matches: source => source === '-', open: openStandardInput },
    { matches: source => /^bmp(:|$)/i.test(source), open: openProbe },
    { matches: source => source.startsWith('qemu-log:'), open: async (...args) => (await import('./qemu-source.js')).openQemuLog(...args) },
    { matches: isDevice, open: openDevice },
    { matches: () => true, open: openFile }
];

const openerOf = (source: string): SourceOpener => SOURCE_KINDS.find(({ matches }) => matches(source))!.open;

export const openSource: SourceOpener = (options, listener) => openerOf(options.source)(options, listener);

/** In the IDE, a file's path counts from the workspace. */
export const resolveSource = (source: string, folder = '.'): string => openerOf(source) === openFile ? resolve(folder, source) : source;

async function openDemo(_: SourceOptions, listener: SourceListener): Promise<Source> {
    const core = new (await import('../../common/demo/demo-core.js')).DemoCore();
    let [time, waiting]: [number, unknown] = [0, undefined];
    const timer = setInterval(async () => {
        if (!waiting) {
            await (waiting = listener.onData(core.runUntil(time += DEMO_CLOCK_HZ * DEMO_INTERVAL_MS / 1000)));
            waiting = undefined;
        }
    }, DEMO_INTERVAL_MS);
    return { close: () => clearInterval(timer) };
}

async function openProbe({ source }: SourceOptions, { onData, onEnd }: SourceListener): Promise<Source> {
    const { openProbeSwo } = await import('./probe-swo.js');
    const probe = await openProbeSwo(source.slice('bmp:'.length) || undefined, bytes => void onData(bytes), onEnd);
    return { comesBack: true, close: () => probe.close() };
}

async function openDevice({ source, baud = DEFAULT_BAUD_RATE }: SourceOptions, listener: SourceListener): Promise<Source> {
    const { openLink } = await import('@boardside/device-monitor-extension/lib/node/link/open-link.js');
    const link: Link = await openLink({ device: source, baudRate: baud }, {
        onData(chunk) {
            const taken = listener.onData(chunk);
            if (taken) {
                link.pauseUntil?.(taken);
            }
        },
        onLost: ({ message }) => listener.onEnd(message)
    });
    return { comesBack: true, close: () => link.close() };
}
