import { injectable } from '@theia/core/shared/inversify';
import { MemoryEditableTableWidget } from '@theia/memory-inspector/lib/browser/editable-widget/memory-editable-table-widget';
import { EasilyMappedObject } from '@theia/memory-inspector/lib/browser/utils/memory-hover-renderer';
import { Interfaces } from '@theia/memory-inspector/lib/browser/utils/memory-widget-utils';
import { MemoryContents } from './memory-access';

const FORMATS: readonly [name: string, size: number, read: (view: DataView, littleEndian: boolean) => number | bigint][] = [
    ['int8', 1, view => view.getInt8(0)],
    ['uint16', 2, (view, little) => view.getUint16(0, little)], ['int16', 2, (view, little) => view.getInt16(0, little)],
    ['uint32', 4, (view, little) => view.getUint32(0, little)], ['int32', 4, (view, little) => view.getInt32(0, little)],
    ['float', 4, (view, little) => Number(view.getFloat32(0, little).toPrecision(7))],
    ['uint64', 8, (view, little) => view.getBigUint64(0, little)], ['double', 8, (view, little) => view.getFloat64(0, little)]
];

/** The inspector's editable table, which also knows of bytes that cannot be read. */
@injectable()
export class TargetMemoryTable extends MemoryEditableTableWidget {
    protected override getBitAttributes(offset: number, bytes: Interfaces.LabeledUint8Array): Partial<Interfaces.FullNodeAttributes> {
        return this.isReadable(offset, 1) ? super.getBitAttributes(offset, bytes) : { className: 'boardside-unreadable', content: '??' };
    }

    /** Also the numbers that the byte is a part of. */
    protected override getHoverForChunk(span: HTMLElement): EasilyMappedObject | undefined {
        const { address, bytes } = this.memory;
        const at = parseInt(span.getAttribute('data-id') ?? '', 16);
        const numbers = FORMATS.flatMap(([name, size, read]) => {
            const offset = at - at % size - address.toNumber();
            return this.isReadable(offset, size)
                ? [
                      [
                          name,
                          String(
                              read(
                                  new DataView(bytes.buffer, bytes.byteOffset + offset),
                                  this.options.endianness === Interfaces.Endianness.Little
                              )
                          )
                      ]
                  ]
                : [];
        });
        return { ...super.getHoverForChunk(span), ...Object.fromEntries(numbers) };
    }

    private isReadable(offset: number, size: number): boolean {
        const { bytes, readable } = this.memory as MemoryContents;
        return offset >= 0 && offset + size <= bytes.length && !readable?.subarray(offset, offset + size).includes(0);
    }
}
