/** Counts the screen refreshes at which the canvas has other pixels. */
export const COUNT_FRAMES = `{
    window.framesShown = 0;
    let waiting = false, last;
    const { putImageData } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.putImageData = function (...args) {
        if (this.canvas.ariaLabel === 'Device screen' && !waiting && args[0].data.some((value, at) => value !== last?.[at])) {
            [waiting, last] = [true, args[0].data];
            requestAnimationFrame(() => { waiting = false; window.framesShown++; });
        }
        putImageData.apply(this, args);
    };
}`;
