import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { EtmFormat } from '../../../debug-extension/src/common/trace/trace-setup';
import { Entry } from '../../../trace-extension/src/common/etm/history';
import { Row } from './rows';

const etm3 = (id: string) => ({
    core: 'Cortex-M3', type: 'ETM3.5', registers: `ETMCR=0x800\nETMIDR=${id}\nETMCCER=0x18541800\nETMTRACEIDR=0x2`
});

/** Bit 20 of ETMIDR stands for the alternative encoding. */
const UNITS = {
    'etm3': etm3('0x4104F250'),
    'etm3-alternative': etm3('0x4114F250'),
    'etm4': {
        core: 'Cortex-M4',
        type: 'ETM4',
        registers: 'TRCCONFIGR=0x1\nTRCTRACEIDR=0x2\nTRCIDR0=0x080006E1\nTRCIDR1=0x4100F401\nTRCIDR2=0x4\n'
            + [8, 9, 10, 11, 12, 13].map(number => `TRCIDR${number}=0x0`).join('\n')
    }
};

/** What Arm's own decoder makes of a trace. Exceptions have the codes of the protocol. */
export function listWithOpenCsd(folder: string, format: EtmFormat, trace: Uint8Array, code: { start: number; bytes: Uint8Array }) {
    const { core, type, registers } = UNITS[format];
    mkdirSync(folder);
    Object.entries({
        'snapshot.ini': '[snapshot]\nversion=1.0\n[device_list]\ndevice0=core.ini\ndevice1=etm.ini\n[trace]\nmetadata=trace.ini\n',
        'core.ini': `[device]\nname=core\nclass=core\ntype=${core}\n[dump0]\nfile=code.bin\naddress=0x${code.start.toString(16)}\n`,
        'etm.ini': `[device]\nname=etm\nclass=trace_source\ntype=${type}\n[regs]\n${registers}\n`,
        'trace.ini': '[trace_buffers]\nbuffers=buffer0\n[buffer0]\nname=port\nfile=trace.bin\nformat=source_data\n'
            + '[source_buffers]\netm=port\n[core_trace_sources]\ncore=etm\n',
        'code.bin': code.bytes,
        'trace.bin': trace
    }).forEach(([name, content]) => writeFileSync(join(folder, name), content));
    const listing = execFileSync('trc_pkt_lister', ['-ss_dir', '.', '-decode_only', '-logstdout'], { cwd: folder, maxBuffer: 2 ** 28 });
    const rows: Row[] = [];
    let [lastPacket, packetStart] = ['', 0];
    for (const [, packet, element, details] of listing.toString().matchAll(/Idx:(\d+);.*?OCSD_GEN_TRC_ELEM_(\w+)\((.*)/g)) {
        [lastPacket, packetStart] = [packet, packet === lastPacket ? packetStart : rows.length];
        if (element === 'INSTR_RANGE') {
            const [start, end] = /range=(\w+):\[(\w+)\]/.exec(details)!.slice(1).map(Number);
            for (let address = start; address < end; address += code.bytes[address - code.start + 1] >= 0xe8 ? 4 : 2) {
                rows.push([Entry.Executed, address]);
            }
            rows.at(-1)![0] = /\) N /.test(details) ? Entry.Failed : Entry.Executed;
        } else if (element === 'EXCEPTION') {
            // Version 1.3 takes the mark of a tail chain for an address, and walks towards it.
            rows.length = details.includes('ret addr:0xfffffffe') ? packetStart : rows.length;
            rows.push([Entry.Exception, Number(/excep num \((\w+)\)/.exec(details)![1])]);
        } else if (element === 'EXCEPTION_RET') {
            rows.push([Entry.ExceptionReturn, 0]);
        }
    }
    return rows;
}
