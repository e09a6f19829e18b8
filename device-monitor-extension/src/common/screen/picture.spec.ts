import assert from 'node:assert/strict';
import fc from 'fast-check';
import { FrameHistory } from './frame-history';
import { colorize } from './oled-colors';
import { BUFFER_LAYOUTS, ROTATIONS, enlarge, toPicture } from './picture';

const draw = ({ width, pixels }) => pixels.join('').match(new RegExp(`.{${width}}`, 'g'));

describe('a picture', () => {
    const frame = { width: 3, height: 2, hex: '030100' };

    it('turns clockwise, inverts and enlarges', () => {
        assert.deepEqual(ROTATIONS.map(rotation => draw(toPicture(frame, { rotation }))),
            [['110', '100'], ['11', '01', '00'], ['001', '011'], ['00', '10', '11']]);
        assert.deepEqual(draw(toPicture(frame, { invert: true })), ['001', '011']);
        assert.deepEqual(draw(enlarge(toPicture(frame), 2)), ['111100', '111100', '110000', '110000']);
    });

    it('has the right size or a reason, for any buffer', () => {
        const side = fc.integer({ min: 1, max: 20 });
        fc.assert(fc.property(side, side, fc.uint8Array({ maxLength: 80, size: 'max' }), fc.constantFrom(...BUFFER_LAYOUTS),
            (width, height, bytes, layout) => {
                const picture = toPicture({ width, height, hex: Buffer.from(bytes).toString('hex') }, { layout });
                assert.ok(typeof picture === 'string' || (picture.pixels.length === width * height && bytes.length * 8 >= width * height));
            }), { seed: 1, numRuns: 300 });
    });

    it('keeps the yellow band of a two-colour module on the same pixels when it turns', () => {
        const yellowPixels = rotation => {
            const picture = toPicture({ width: 1, height: 4, hex: '01' }, { rotation });
            const at = picture.pixels.indexOf(1) * 4;
            return [...colorize(picture, 'yellow-blue', rotation).slice(at, at + 4)];
        };
        assert.deepEqual(ROTATIONS.map(yellowPixels), Array(4).fill([255, 220, 70, 255]));
    });
});

describe('the frame history', () => {
    const frame = { width: 128, height: 64, hex: '00'.repeat(1024) };

    it('counts the frames that a slow window skipped', () => {
        const history = new FrameHistory();
        history.add({ frame, count: 1, receivedAt: 0 }, 0);
        history.add({ frame, count: 6, receivedAt: 1000 }, 1100);
        assert.equal(history.framesPerSecond, 5);
    });

    it('allows for a slow line and a long interval before it calls a picture stale', () => {
        const history = new FrameHistory();
        history.add({ frame, count: 1, receivedAt: 0 }, 0);
        assert.deepEqual([[200, 115200], [200, 9600], [5000, 115200]].map(([interval, baud]) => history.isStale(2000, interval, baud)),
            [true, false, false]);
    });
});
