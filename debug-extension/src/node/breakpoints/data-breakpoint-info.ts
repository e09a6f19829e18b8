import { DebugProtocol } from '@vscode/debugprotocol';
import { toAddress } from '../../common/gdb/remote-packets';
import { Gdb } from '../gdb/gdb';
import { Values } from '../inspect/values';

type Info = DebugProtocol.DataBreakpointInfoResponse['body'];

const FIXED_PATH = /^('[^']*'::)?(\w+)(\.\w+|\[\d+\])*$/;
const accessTypes: DebugProtocol.DataBreakpointAccessType[] = ['write', 'read', 'readWrite'];
const INTEGERS: Record<number, string> = { 1: 'unsigned char', 2: 'unsigned short', 4: 'unsigned int' };

export function infoForRange(address: number, size: number, description = `${size} bytes at ${toAddress(address)}`, type?: string): Info {
    if (!Number.isInteger(address) || !Number.isInteger(size) || size < 1) {
        return { dataId: null, description: 'Give an address and a number of bytes.' };
    }
    const pointer = type ?? INTEGERS[size] ? `${type ?? INTEGERS[size]} *` : `unsigned char (*)[${size}]`;
    return { dataId: `*(${pointer})${toAddress(address)}`, description, accessTypes, canPersist: false };
}

/** A global is watched by its name, so that it is found again in a new build. Anything else is watched where it is now. */
export async function infoForExpression(gdb: Gdb, expression: string, place: string): Promise<Info> {
    const { type = '' } = await new Values(gdb, place).evaluate(expression);
    const [, file, root] = FIXED_PATH.exec(expression) ?? [];
    if (file || (root && await gdb.numberOf(`(char *)&${root} == (char *)&::${root}`, place) === 1)) {
        return { dataId: file ? expression : `::${expression}`, description: expression, accessTypes, canPersist: true };
    }
    const [address, size] = await Promise.all([`&(${expression})`, `sizeof(${expression})`].map(text => gdb.numberOf(text, place)));
    return address === undefined || !size
        ? { dataId: null, description: `${expression} has no address: it is in a register, is optimized out, or is computed.` }
        : infoForRange(address, size, expression, /^[\w *]+$/.test(type) ? type : undefined);
}
