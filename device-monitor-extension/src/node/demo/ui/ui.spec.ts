import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Logger } from '../shell/logger';
import { Timeline } from '../timeline';
import { textWidth, wrapText } from './font';
import { Key, Press } from './screen';
import { SnakeGame } from './snake-game';
import { Ui } from './ui';

function start(animate = false) {
    const timeline = new Timeline();
    const logger = new Logger(timeline);
    const ui = new Ui(animate ? timeline : undefined, logger);
    /** A key in capitals is a long press. */
    const press = (...keys: string[]) => {
        keys.forEach(key => ui.handleKey(key.toLowerCase() as Key, key === key.toLowerCase() ? 'short' : 'long'));
        return Buffer.from(ui.render()).toString('hex');
    };
    return { ui, timeline, logger, press };
}
const after = (...keys: string[]) => start().press(...keys);

describe('Ui', () => {
    it('shows another picture after each Down, and wraps around', () => {
        const { press } = start();
        const pictures = [press(), ...Array.from({ length: 5 }, () => press('down'))];
        assert.equal(new Set(pictures).size, 5);
        assert.equal(pictures[5], pictures[0]);
    });

    it('tells long presses from short ones', () => {
        assert.equal(new Set([after(), after('ok'), after('OK'), after('down'), after('DOWN')]).size, 5);
        assert.equal(after('DOWN'), after('up'));
        assert.equal(after('down', 'ok', 'back'), after('down'));
        assert.equal(after('down', 'ok', 'BACK'), after());
    });

    it('closes the hints with any key, which does nothing else', () => assert.equal(after('OK', 'down'), after()));

    it('moves by itself only when it animates', () => {
        for (const animate of [true, false]) {
            const { press, timeline } = start(animate);
            const before = press();
            timeline.runUntil(200);
            assert.equal(press() !== before, animate);
        }
    });

    it('applies its settings', () => {
        const { ui, press } = start();
        const home = Buffer.from(press(), 'hex');
        assert.deepEqual(Buffer.from(press('down', 'down', 'ok', 'right', 'BACK'), 'hex'), home.map(byte => ~byte));
        press('down', 'down', 'ok', 'up', 'left');
        assert.equal(ui.state.snakeSpeed, 1);
        press('RIGHT', 'right');
        assert.equal(ui.state.snakeSpeed, 6);
    });

    it('stops the snake on leaving its screen', () => {
        const { press, timeline } = start(true);
        press('down', 'ok', 'ok');
        assert.notEqual(timeline.nextEvent, Infinity);
        press('back');
        assert.equal(timeline.nextEvent, Infinity);
    });

    it('logs the score when the snake bites itself', () => {
        const { press, logger } = start();
        press('down', 'ok', ...Array(12).fill('right'), 'up', 'left');
        assert.equal(logger.take(), '');
        press('down');
        assert.match(logger.take(), /<wrn> snake: game over, score 1/);
    });

    it('comes home from any keys, with no timer left', () => {
        const key = fc.tuple(fc.constantFrom<Key>('up', 'down', 'left', 'right', 'ok', 'back'), fc.constantFrom<Press>('short', 'long'));
        fc.assert(fc.property(fc.array(key, { maxLength: 40, size: 'max' }), keys => {
            const { ui, timeline, press } = start(true);
            for (const [name, length] of keys) {
                ui.handleKey(name, length);
                timeline.runUntil(timeline.now + 170);
                press();
            }
            press('BACK');
            assert.equal(timeline.nextEvent, Infinity);
        }), { seed: 1, numRuns: 40 });
    });
});

describe('SnakeGame', () => {
    it('ignores a turn back on itself, and wraps around the edge', () => {
        const game = new SnakeGame(0);
        game.turn([0, -1]);
        game.turn([0, 1]);
        Array.from({ length: 7 }, () => game.step());
        assert.deepEqual([game.body[0], game.over], [[8, 12], false]);
    });
});

describe('wrapText', () => {
    it('breaks at spaces, and inside a word only when it must', () =>
        assert.deepEqual(wrapText('ab cd aaaaaaaa', textWidth('aaaaaa')), ['ab cd', 'aaaaaa', 'aa']));
});
