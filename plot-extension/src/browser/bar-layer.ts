/** Collects bars one pixel wide. Without a GPU, setting their pixels is several times faster than thousands of `fillRect` calls. */
export class BarLayer {
    private readonly context = new OffscreenCanvas(1, 1).getContext('2d', { willReadFrequently: true })!;
    private image = new ImageData(1, 1);
    private pixels = new Uint32Array(1);
    private used = false;

    pixelOf(color: string): number {
        this.context.fillStyle = color;
        this.context.clearRect(0, 0, 1, 1);
        this.context.fillRect(0, 0, 1, 1);
        return new Uint32Array(this.context.getImageData(0, 0, 1, 1).data.buffer)[0];
    }

    begin(width: number, height: number): void {
        if (width !== this.image.width || height !== this.image.height) {
            this.image = new ImageData(width, height);
            this.pixels = new Uint32Array(this.image.data.buffer);
            Object.assign(this.context.canvas, { width, height });
        } else if (this.used) {
            this.pixels.fill(0);
        }
        this.used = false;
    }

    add(x: number, top: number, bottom: number, pixel: number): void {
        const { pixels, image: { width, height } } = this;
        const last = Math.min(bottom, height - 1) * width + x;
        for (let at = Math.max(top, 0) * width + x; at <= last; at += width) {
            pixels[at] = pixel;
        }
        this.used = true;
    }

    drawOn(target: CanvasRenderingContext2D, left: number, top: number): void {
        if (this.used) {
            this.context.putImageData(this.image, 0, 0);
            target.drawImage(this.context.canvas, left, top);
        }
    }
}
