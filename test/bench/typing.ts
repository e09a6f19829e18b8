import { setTimeout } from 'node:timers/promises';
import { Page } from 'playwright-core';
import { Result, median } from './result';

const KEYSTROKES = 100;

/** From each key's own time stamp to the screen refresh after the editor has shown it. */
const WATCH_TYPING = `window.delays = []; {
    let pressed;
    addEventListener('keydown', event => pressed = event.timeStamp, true);
    new MutationObserver(() => {
        const since = pressed;
        pressed = undefined;
        if (since) requestAnimationFrame(() => delays.push(performance.now() - since));
    }).observe(document.querySelector('#theia-main-content-panel .view-lines'), { childList: true, subtree: true });
}`;

/** Opens the workspace's notes.txt. Each call of the result types for 20 s, and resolves to the delays. */
export async function prepareTyping(page: Page): Promise<() => Promise<number[]>> {
    await page.keyboard.press('Control+p');
    await page.keyboard.type('notes.txt');
    await page.locator('.quick-input-list').getByText('notes.txt').first().click();
    await page.locator('#theia-main-content-panel .view-lines').click();
    await page.evaluate(WATCH_TYPING);
    return async () => {
        await page.locator('#theia-main-content-panel .view-lines').click();
        for (let key = 0; key < KEYSTROKES; key++) {
            await Promise.all([page.keyboard.press(key % 5 ? String(key % 10) : 'Space'), setTimeout(200)]);
        }
        return page.evaluate<number[]>('delays.splice(0)');
    };
}

export function typingResult(flooded: number[], idle: number[]): Result {
    const p95 = flooded.toSorted((a, b) => a - b)[Math.floor(flooded.length * 0.95)];
    return {
        what: 'Typing meanwhile', ours: `${median(flooded).toFixed(0)} ms`, beside: `no flood: ${median(idle).toFixed(0)} ms`,
        outcome: `95% within ${p95.toFixed(0)} ms`, goal: '≤ 100 ms', met: p95 <= 100
    };
}
