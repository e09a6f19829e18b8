import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';

interface Room {
    readonly width: number;
    readonly height: number;
}

/** Shows the picture as large as fits, with each of its pixels a whole number of the monitor's. */
export function ScreenCanvas({ image, children }: { image: ImageData; children?: React.ReactNode }): React.ReactElement {
    const holder = React.useRef<HTMLDivElement>(null);
    const canvas = React.useRef<HTMLCanvasElement>(null);
    const [room, setRoom] = React.useState<Room>({ width: 0, height: 0 });

    React.useLayoutEffect(() => {
        const observer = new ResizeObserver(([{ contentRect }]) => setRoom({ width: contentRect.width, height: contentRect.height }));
        observer.observe(holder.current!);
        return () => observer.disconnect();
    }, []);
    React.useLayoutEffect(() => canvas.current!.getContext('2d')!.putImageData(image, 0, 0), [image]);

    const fit = Math.min(room.width / image.width, room.height / image.height) * window.devicePixelRatio;
    // Layout rounds sizes down a little, which must not cost a whole step.
    const scale = (Math.floor(fit + 0.01) || fit) / window.devicePixelRatio;
    return <div className='boardside-glass' ref={holder} style={{ aspectRatio: `${image.width} / ${image.height}` }}>
        <canvas ref={canvas} role='img' aria-label={nls.localize('boardside/screen', 'Device screen')}
            width={image.width} height={image.height} style={{ width: image.width * scale, height: image.height * scale }} />
        {children}
    </div>;
}
