import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';
import { MAX_MASKS, Region } from '../../common/ui-test/ui-test';

interface MaskLayerProps {
    readonly size: { readonly width: number; readonly height: number };
    readonly masks: readonly Region[];
    onChange(masks: readonly Region[]): void;
}

type Point = Pick<Region, 'x' | 'y'>;

const between = (a: Point, b: Point): Region =>
    ({ x: Math.min(a.x, b.x), y: Math.min(a.y, b.y), width: Math.abs(a.x - b.x) + 1, height: Math.abs(a.y - b.y) + 1 });

/** A drag over the screen adds a mask, and a click on one removes it. */
export function MaskLayer({ size, masks, onChange }: MaskLayerProps): React.ReactElement {
    const [drag, setDrag] = React.useState<{ from: Point; to: Point }>();
    const pixelAt = ({ clientX, clientY, currentTarget }: React.PointerEvent): Point => {
        const { left, top, width, height } = currentTarget.getBoundingClientRect();
        const within = (fraction: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(fraction * count)));
        return { x: within((clientX - left) / width, size.width), y: within((clientY - top) / height, size.height) };
    };
    const placed = ({ x, y, width, height }: Region): React.CSSProperties => ({
        left: `${(100 * x) / size.width}%`,
        top: `${(100 * y) / size.height}%`,
        width: `${(100 * width) / size.width}%`,
        height: `${(100 * height) / size.height}%`
    });
    const start = (event: React.PointerEvent): void => {
        if (event.target === event.currentTarget && masks.length < MAX_MASKS) {
            event.currentTarget.setPointerCapture(event.pointerId);
            setDrag({ from: pixelAt(event), to: pixelAt(event) });
        }
    };
    const finish = (event: React.PointerEvent): void => {
        const region = drag && between(drag.from, pixelAt(event));
        setDrag(undefined);
        onChange(region && region.width * region.height > 1 ? [...masks, region] : masks);
    };
    const label = nls.localize('boardside/test/unmask', 'Remove this mask');
    return (
        <div
            className='boardside-masks'
            onPointerDown={start}
            onPointerUp={finish}
            onPointerMove={event => drag && setDrag({ ...drag, to: pixelAt(event) })}
        >
            {masks.map((mask, index) => (
                <button
                    key={index}
                    type='button'
                    title={label}
                    aria-label={label}
                    style={placed(mask)}
                    onClick={() => onChange(masks.filter(other => other !== mask))}
                />
            ))}
            {drag && <span style={placed(between(drag.from, drag.to))} />}
        </div>
    );
}
