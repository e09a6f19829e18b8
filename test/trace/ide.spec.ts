import assert from 'node:assert/strict';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { AddressInfo, Socket, connect, createServer } from 'node:net';
import { join } from 'node:path';
import { Page } from 'playwright-core';
import { launchOf, mcpCommand, startAgent, writeJson } from '../agent/agent';
import { useAdapters } from '../debug/dap';
import { DebugPage } from '../debug/debug-page';
import { freePort } from '../sign-in/http';
import { FIRMWARE, buildFirmware } from '../support/firmware';
import { launchBrowser, openPage, pick, startIde, workbenchReady } from '../support/ide';
import { theiaService } from '../support/monitor-page';
import { useScratch } from '../support/scratch';
import { eventually, until } from '../support/until';
import { OVERFLOW, decode, floatBits, software, text, tpiu } from './wire';

const lineWith = (file: string, code: string) =>
    readFileSync(join(FIRMWARE, 'src', file), 'utf8').split('\n').findIndex(line => line.includes(code)) + 1;

function viewOf(page: Page, name: string) {
    const view = page.locator(`#boardside-trace-${name.toLowerCase()}`);
    return Object.assign(view, {
        reveal: () => page.locator('.lm-TabBar-tabLabel:visible', { hasText: `Trace ${name}` }).click(),
        row: (words: string | RegExp) => view.getByRole('row').filter({ hasText: words }).last(),
        button: (label: string) => view.getByRole('button', { name: label, exact: true })
    });
}

const editorShows = (page: Page, file: string, line: number) =>
    eventually(async () =>
        assert.deepEqual(
            await page.evaluate(
                `(({ editor }) => [editor.uri.path.base, editor.cursor.line + 1])
                (${theiaService('ApplicationShell')}.getCurrentWidget('main'))`
            ),
            [file, line]
        )
    );

const pastNote = (page: Page) => page.locator('.boardside-past-note').evaluate(note => getComputedStyle(note, '::after').content);

async function listen(onClient: (client: Socket) => void) {
    const server = createServer(onClient).listen(0, '127.0.0.1').unref();
    await once(server, 'listening');
    return { server, port: (server.address() as AddressInfo).port };
}

describe('trace in the IDE', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();

    async function start(name: string, theme: 'dark' | 'light', servePort = 0) {
        const folder = scratch(name);
        mkdirSync(folder, { recursive: true });
        const [ide, browser] = [stopLater(await startIde({ folder })), await launchBrowser()];
        stopLater({ stop: () => browser.close() });
        writeJson(join(ide.configDir, 'settings.json'), {
            'boardside.trace.servePort': servePort,
            'security.workspace.trust.enabled': false
        });
        const page = await openPage(browser, ide.url, { theme, viewport: { width: 1440, height: 1000 } });
        const [messages, graph, top, history] = ['Messages', 'Graph', 'Top', 'History'].map(view => viewOf(page, view));
        return { folder, ide, page, debug: new DebugPage(page), messages, graph, top, history };
    }

    it('steps back from a fault in QEMU to the line that caused it', async () => {
        writeJson(
            scratch('fault/.vscode/launch.json'),
            launchOf(await buildFirmware('u8g2', 'DIALECT=u8g2'), { swoConfig: { enabled: true } })
        );
        const { ide, page, debug, history, top } = await start('fault', 'dark');
        const agent = await startAgent(mcpCommand(ide.configDir));
        stopLater({ stop: () => agent.client.close() });
        const [faulting, caller] = ['return *data_register', 'int first = read_sensor'].map(code => lineWith('fault_command.c', code));
        const stepBack = () => page.locator('.debug-toolbar [title^="Step Back"]').click();
        assert.equal(await agent.status('read_profile'), 'NO_TRACE');

        await page.keyboard.press('F5');
        await debug.showsFrame('main');
        await history.reveal();
        await history.row(/main\(\);/).waitFor();
        await page.keyboard.press('F5');
        await debug.runs();
        await history.getByText('The target has run since').waitFor();
        // With every instruction logged, QEMU can take many seconds for one frame.
        const run = (command: string) => agent.call('run_shell_command', { command, timeout_ms: 50_000 });
        await until(async () => (await run('battery get')).status === 'OK', 120_000);
        await until(async () => (await run('fault')).stopped, 120_000);
        await debug.showsFrame('read_sensor', faulting);
        await history.row(/(Bus|Hard)Fault, at 0x/).waitFor();

        await stepBack();
        await eventually(async () => assert.match(await pastNote(page), /Fault here. Variables are not rewound/));
        await editorShows(page, 'fault_command.c', faulting);
        await stepBack();
        await editorShows(page, 'fault_command.c', caller);
        assert.match(await pastNote(page), /\d instructions? ago. Variables are not rewound/);
        await history.locator('[aria-selected=true]').getByText('int first = read_sensor(MISSING_SENSOR);').waitFor();

        // On a busy machine, the start-up has left the history by now.
        const breakpoint = lineWith('main.c', 'ui_animate();');
        await debug.open({ path: join(FIRMWARE, 'src/main.c'), line: breakpoint });
        await page.keyboard.press('F9');
        await debug.row('breakpoints', 'main.c').waitFor();
        await debug.open({ path: join(FIRMWARE, 'src/main.c'), line: 1 });
        await page.locator('.debug-toolbar [title^="Reverse Continue"]').click();
        await editorShows(page, 'main.c', breakpoint);
        await page.keyboard.press('F10');
        await editorShows(page, 'main.c', breakpoint + 1);
        await page.keyboard.press('F5');
        await page.locator('#theia-statusBar').getByText('In the past').waitFor({ state: 'detached' });
        await editorShows(page, 'fault_command.c', faulting);
        await debug.showsFrame('read_sensor', faulting);

        await top.reveal();
        await top.row('SysTick').waitFor();
        assert.match((await agent.ok('read_instruction_history', { limit: 30 })).lines.join('\n'), /int first = read_sensor[^]*Fault, at/);
        assert.ok((await agent.ok('read_profile')).rows.some(({ name }) => name.startsWith('display_')));
    });

    it('shows the demo in every view, and a saved trace of it again', async () => {
        const { folder, page, debug, messages, graph, top, history } = await start('demo', 'light');
        await page.getByText('Try the demo trace').click();
        await messages.row(/\d+\.\d C, heater/).waitFor();
        await messages.row(/Ticks\s*50 \(0x0032\)/).waitFor();
        await graph.reveal();
        await graph.getByText(/Temperature 2\d\.\d/).waitFor();

        await top.reveal();
        await top.row(/^UART[\d,]+[\d.]+ [mµ]s[\d.]+ µs[\d.]+ µs[23]$/).waitFor();
        await top.row('(sleep)').waitFor();
        await top.button('Lines').click();
        await top.button('Live').click();
        await top.row(/filter_samples\s*thermostat.c:5/).click();
        await editorShows(page, 'thermostat.c', 5);
        await page.locator('.boardside-hot-line.heat-0').first().waitFor();
        await debug.monitor.execute('boardside.trace.exportTimeline', join(folder, 'timeline.json'));
        assert.ok(JSON.parse(readFileSync(join(folder, 'timeline.json'), 'utf8')).traceEvents.some(({ name }) => name === 'ADC'));

        await debug.monitor.execute('boardside.trace.saveRaw', join(folder, 'demo trace.swo'));
        await debug.monitor.execute('boardside.trace.open', join(folder, 'demo trace.swo'));
        await history.reveal();
        await history.button('Choose the ELF File…').waitFor();
        await debug.monitor.execute('boardside.trace.chooseElf', 'demo');
        await history.getByText(/[\d,]{6,} instructions/).waitFor();
        await history.button('Both').click();
        await history.getByLabel('Find').fill('received[');
        await page.keyboard.press('Enter');
        const selected = history.locator('[aria-selected=true]').first();
        await history.row(/UART, at 0x/).waitFor();
        await history.row(/ldrb +r0, \[r6, r4\]/).click();
        await history.button('Set or Remove a Marker (M)').click();
        await history.getByRole('grid').press('Home');
        await selected.waitFor({ state: 'detached' });
        await history.button('Source').click();
        await history.button('Next Marker').click();
        await selected.getByText('received[count++]').waitFor();

        // An editor that opens takes none of the list's keys.
        await debug.monitor.execute('core.close.all.main.tabs');
        await selected.click();
        await editorShows(page, 'thermostat.c', 45);
        await page.keyboard.press('m');
        await history.locator('.marked').waitFor({ state: 'detached' });

        const past = page.locator('#theia-statusBar').getByText('In the past');
        await page.keyboard.press('Alt+F10');
        await past.waitFor();
        await page.keyboard.press('F5');
        await past.waitFor({ state: 'detached' });

        await history.button('ticks').click();
        await page.locator('.quick-input-widget').getByText('The clock of the timestamps').waitFor();
        await page.keyboard.type('12,5 MHz\n');
        await history.button('12.5 MHz').waitFor();
        await debug.monitor.execute('boardside.trace.clear');
        await history.button('Try the Demo Trace').waitFor();
    });

    it('reads a server through its restart, with formats, overflows and the streams served on', async () => {
        const clients: Socket[] = [];
        const [source, servePort] = [await listen(client => clients.push(client)), await freePort()];
        const { folder, page, debug, messages, graph } = await start('server', 'dark', servePort);
        const send = async (client: number, ...packets: number[][]) =>
            (await until(() => clients[client])).write(tpiu([[1, packets.flat()]]));
        void debug.monitor.execute('boardside.trace.open');
        await pick(page, 'OpenOCD…');
        await page.locator('.quick-input-widget').getByText('tcp://HOST:PORT').waitFor();
        await page.keyboard.type(`${source.port}\n`);

        await send(0, text(0, '<img src=x> 25 °C \x1b[31m✓\x1b[0m\r\n$ '), OVERFLOW, software(31, 4, floatBits(1.5)));
        await messages.row('<img src=x> 25 °C ✓').waitFor();
        await messages.row('Overflow: the target lost packets').waitFor();
        await messages.getByText('1 overflow', { exact: true }).waitFor();
        await messages.getByLabel('Port', { exact: true }).selectOption('31');
        await messages.row('0x3fc00000  1069547520').waitFor();
        await messages.getByLabel('Format').fill('%s');
        await page.keyboard.press('Enter');
        await debug.notified('"%s" cannot print a number');
        await messages.getByLabel('Format').fill('%.2f V (%x)');
        await page.keyboard.press('Enter');
        await messages.row('1.50 V (3fc00000)').waitFor();

        await messages.getByRole('img', { name: `Serving stream 1 on port ${servePort} and stream 2 on port ${servePort + 1}.` }).waitFor();
        const served = connect(servePort, '127.0.0.1');
        assert.equal(decode((await once(served, 'data'))[0]).packets[0].value, '<'.charCodeAt(0));
        served.destroy();

        clients[0].destroy();
        await send(1, software(31, 4, floatBits(-2.25)));
        await messages.row('-2.25 V').waitFor();
        await messages.getByLabel('Encoding').selectOption('float');
        await until(
            () =>
                existsSync(join(folder, '.theia/settings.json')) &&
                readFileSync(join(folder, '.theia/settings.json'), 'utf8').includes('float')
        );
        await messages.button('Graph').click();
        await graph.getByText('Port 31 -2.25').waitFor();

        await page.reload();
        await workbenchReady(page);
        await messages.reveal();
        await messages.row('25 °C ✓').waitFor();
        assert.equal(clients.length, 2);
    });
});
