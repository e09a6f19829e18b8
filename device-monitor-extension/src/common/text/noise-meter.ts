const SAMPLE_BYTES = 256;
const SAMPLE_INTERVAL_MS = 1000;
const NOISY_SHARE = 0.2;
const NOT_TEXT = /[\ufffd\x00-\x06\x0e-\x1a\x1c-\x1f]/g;

export const GARBLED_HINT = 'Much of what the device sends is not text. Check the baud rate, data bits and parity.';

/** Tells text from what a wrong baud rate makes of it, by a small sample once a second. */
export class NoiseMeter {
    garbled = false;
    private sample: number[] = [];
    private nextSampleAt = -Infinity;

    push(chunk: Uint8Array, now: number): void {
        if (now >= this.nextSampleAt && this.sample.push(...chunk.subarray(0, SAMPLE_BYTES)) >= SAMPLE_BYTES) {
            const noise = new TextDecoder().decode(Uint8Array.from(this.sample)).match(NOT_TEXT)?.length ?? 0;
            this.garbled = noise > this.sample.length * NOISY_SHARE;
            this.sample = [];
            this.nextSampleAt = now + SAMPLE_INTERVAL_MS;
        }
    }
}
