import * as React from '@theia/core/shared/react';

export const ROW_HEIGHT = 19;

export interface Pager {
    resize(visibleRows: number): void;
    scrollBy(rows: number): void;
    /** With no row, to the end. */
    scrollToRow(row?: number): void;
}

interface PagedRowsProps {
    readonly pager: Pager;
    readonly first: number;
    readonly total: number;
    readonly children: readonly React.ReactNode[];
    readonly label: string;
    readonly sliderLabel: string;
    /** By `KeyboardEvent.key`, in place of scrolling. */
    readonly keys?: Readonly<Record<string, () => unknown>>;
}

/** Only the visible rows exist. A million would be taller than a browser can scroll, so the scroll bar is a slider. */
export function PagedRows({ pager, first, total, children, label, sliderLabel, keys }: PagedRowsProps): React.ReactElement {
    const list = React.useRef<HTMLDivElement>(null);
    const wheelRemainder = React.useRef(0);

    React.useLayoutEffect(() => {
        const observer = new ResizeObserver(([{ contentRect }]) => pager.resize(Math.floor(contentRect.height / ROW_HEIGHT)));
        observer.observe(list.current!);
        return () => observer.disconnect();
    }, [pager]);

    const onWheel = ({ deltaY, deltaMode }: React.WheelEvent): void => {
        wheelRemainder.current += deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY / ROW_HEIGHT : deltaY;
        const whole = Math.trunc(wheelRemainder.current);
        wheelRemainder.current -= whole;
        if (whole !== 0) {
            pager.scrollBy(whole);
        }
    };
    const actions: Record<string, (() => unknown) | undefined> = {
        ArrowUp: () => pager.scrollBy(-1),
        ArrowDown: () => pager.scrollBy(1),
        PageUp: () => pager.scrollBy(-children.length),
        PageDown: () => pager.scrollBy(children.length),
        Home: () => pager.scrollToRow(0),
        End: () => pager.scrollToRow(),
        ...keys
    };
    return <div className='boardside-log-body' onWheel={onWheel}>
        <div ref={list} className='boardside-log-rows' role='grid' tabIndex={0} aria-rowcount={total} aria-multiselectable
            aria-label={label} onKeyDown={event => actions[event.key]?.()}>
            {children}
        </div>
        <input type='range' aria-label={sliderLabel} value={first} max={total - children.length} hidden={total === children.length}
            onChange={({ target }) => pager.scrollToRow(target.value === target.max ? undefined : target.valueAsNumber)} />
    </div>;
}
