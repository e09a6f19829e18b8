import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { Browser, BrowserContext, LaunchOptions, Page, chromium } from 'playwright-core';
import { theiaService } from './monitor-page';
import { until } from './until';

export const ROOT = resolve(__dirname, '../..');

export interface IdeOptions {
    /** An empty temporary folder by default; `null` opens none. */
    folder?: string | null;
    device?: string;
    env?: NodeJS.ProcessEnv;
    /** The folder of another bundled app. */
    app?: string;
}

export interface RunningIde {
    /** Signs in. */
    url: string;
    configDir: string;
    pid: number;
    stop(): Promise<void>;
}

/** Runs the production bundle on a free loopback port, with settings of its own. */
export async function startIde({ folder, device, env, app = 'browser-app' }: IdeOptions = {}): Promise<RunningIde> {
    const home = mkdtempSync(join(tmpdir(), 'boardside-ide-'));
    const [configDir, workspace] = ['config', 'workspace'].map(name => join(home, name));
    [configDir, workspace].forEach(path => mkdirSync(path));
    const args = [...folder === null ? [] : [folder ?? workspace], '--hostname', '127.0.0.1', '--port', '0',
        ...device ? ['--device', device] : []];
    const secret = randomUUID();
    const backend = spawn(process.execPath, [resolve(ROOT, app, 'lib/backend/main.js'), ...args], {
        // With the user's home, each terminal would run their start-up files, and be killed in the middle of them.
        // A clangd that is killed leaves its temporary files behind.
        env: {
            ...process.env, HOME: home, TMPDIR: home, THEIA_CONFIG_DIR: configDir, BOARDSIDE_ACCESS: JSON.stringify({ secret }), ...env
        },
        stdio: ['ignore', 'pipe', 'pipe', 'ipc']
    });
    let output = '';
    [backend.stdout!, backend.stderr!].forEach(stream => stream.on('data', data => output += data));
    const ended = once(backend, 'exit');
    // The backend would outlive a test run that ends early.
    const kill = () => backend.kill();
    process.on('exit', kill);
    const stop = async () => {
        process.off('exit', kill);
        kill();
        await ended;
        rmSync(home, { recursive: true, force: true, maxRetries: 5 });
    };

    const [address] = await Promise.race([once(backend, 'message'), ended.then(() => [])]);
    if (!address) {
        await stop();
        throw new Error(`The backend did not start:\n${output}`);
    }
    return { url: `http://127.0.0.1:${address.port}/?token=${secret}`, configDir, pid: backend.pid!, stop };
}

const DISABLED_FEATURES = [
    // Every window would load the address bar's pop-ups in a renderer of their own, for over a second of CPU time.
    'WebUIOmniboxPopup', 'WebUIOmniboxAimPopup',
    // Playwright's own list, which this one replaces.
    'AimEnabled', 'AvoidCorsURLLoaderRestartOnRedirect', 'AvoidUnnecessaryBeforeUnloadCheckSync', 'DestroyProfileOnBrowserClose',
    'HttpsFirstBalancedModeAutoEnable', 'HttpsUpgrades', 'LensOverlay', 'MediaRouter', 'NetworkTimeServiceQuerying', 'OptimizationHints',
    'PaintHolding', 'PreconnectToSearch', 'SuppressFullscreenFromUnfocusedView', 'TcpPortRandomizationWin', 'ThirdPartyStoragePartitioning'
];

function launchOptions(): LaunchOptions {
    const executablePath = ['chromium', 'chromium-browser', 'google-chrome']
        .flatMap(name => process.env.PATH!.split(delimiter).map(folder => join(folder, name)))
        .find(existsSync);
    if (!executablePath) {
        throw new Error('There is no Chromium on the PATH.');
    }
    const args = ['--disable-background-networking', '--disable-component-update', '--disable-gpu'];
    return { executablePath, args: [...args, `--disable-features=${DISABLED_FEATURES.join(',')}`] };
}

export const launchBrowser = (): Promise<Browser> => chromium.launch(launchOptions());

/** A webview needs a service worker, which a private window denies to a frame from another site. */
export function launchWithProfile(folder: string, ...args: string[]): Promise<BrowserContext> {
    mkdirSync(join(folder, 'Default'), { recursive: true });
    writeFileSync(join(folder, 'Default/Preferences'), '{ "profile": { "cookie_controls_mode": 0, "block_third_party_cookies": false } }');
    const options = launchOptions();
    return chromium.launchPersistentContext(folder, { ...options, args: [...options.args!, ...args] });
}

export interface PageOptions {
    theme?: 'dark' | 'light';
    viewport?: { width: number; height: number };
    hasTouch?: boolean;
}

/** A new window with storage of its own, once its workbench is ready. */
export async function openPage(browser: Browser, url: string, options: PageOptions = {}): Promise<Page> {
    const { theme = 'dark', viewport = { width: 1280, height: 800 }, hasTouch } = options;
    // The IDE follows the system's colour scheme until the user picks a theme.
    const page = await browser.newPage({ colorScheme: theme, viewport, hasTouch });
    await page.goto(url);
    await workbenchReady(page);
    return page;
}

export async function workbenchReady(page: Page): Promise<void> {
    await page.waitForFunction('document.querySelector("#theia-app-shell") && !document.querySelector(".theia-preload")', undefined, {
        timeout: 60_000
    });
}

/** Runs the command that the palette shows as `label`, with its category: `View: Toggle Terminal`. */
export async function runCommand(page: Page, label: string): Promise<void> {
    await page.keyboard.press('F1');
    await page.locator('.quick-input-widget input[type=text]').fill(`>${label}`);
    await pick(page, label);
}

/** Keys are lost until the new shell has shown its prompt. */
export async function runInTerminal(page: Page, command: string): Promise<void> {
    const terminals = theiaService('TerminalService');
    const known = JSON.stringify(await page.evaluate(`${terminals}.all.map(({ id }) => id)`));
    await runCommand(page, 'Terminal: Create New Terminal');
    await until(() => page.evaluate(`${terminals}.all.some(({ id, node, buffer }) =>
        !${known}.includes(id) && node.querySelector('.xterm.focus') && buffer.getLines(0, 100).join('').trim() !== '')`));
    await page.keyboard.type(`${command}\n`);
}

/** Chooses from the quick pick that is open. */
export async function pick(page: Page, label: string): Promise<void> {
    // The list may still be filtering, so a real click could land on the row that has taken this one's place.
    await page.locator('.quick-input-list .label-name:visible').getByText(label, { exact: true }).first().dispatchEvent('click');
}
