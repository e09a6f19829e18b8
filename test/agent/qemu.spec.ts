import assert from 'node:assert/strict';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { decode } from 'fast-png';
import { jsonEvents, runCli, startCli } from '../support/cli';
import { buildFirmware } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { until } from '../support/until';
import { Agent, launchOf, mcpCommand, startAgent, writeJson } from './agent';

/** Over RAM that the firmware does not use. */
const SVD = `<device><name>D</name><size>32</size><peripherals><peripheral><name>P</name><baseAddress>0x21000000</baseAddress><registers>
    <register><name>CTRL</name><addressOffset>0</addressOffset><fields>
        <field><name>LOW</name><bitRange>[3:0]</bitRange></field><field><name>HIGH</name><bitRange>[7:4]</bitRange></field>
    </fields></register>
    <register><name>FIFO</name><addressOffset>4</addressOffset><readAction>clear</readAction></register>
</registers></peripheral></peripherals></device>`;

describe('boardside mcp, with no IDE', () => {
    let [agent, elf]: [Agent?, string?] = [];
    before(async () => {
        elf = await buildFirmware('u8g2', 'DIALECT=u8g2');
        writeFileSync(scratch('p.svd'), SVD);
        const launch = writeJson(scratch('.vscode/launch.json'), launchOf(elf, { svdFile: 'p.svd' }));
        agent = await startAgent(mcpCommand(scratch('config'), '--launch', launch));
    });
    afterEach(() => ['config', '.vscode'].forEach(folder => writeJson(scratch(folder, 'settings.json'), {})));
    after(() => agent.client.close());
    const scratch = useScratch();

    it('presses a key, sees the screen change, and records the variable that changed', async () => {
        assert.equal(await agent.status('record_livewatch_variables', { duration_ms: 1 }), 'NO_VARIABLES');
        await agent.ok('add_livewatch_variable', { expr: 'ui' });
        assert.deepEqual((await agent.ok('get_livewatch_variables')).variables, { ui: '<STRUCT_OR_ARRAY_UNEXPANDED>' });
        const home = await agent.ok('get_screen');
        assert.deepEqual([home.width, home.height, decode(home.png).width], [128, 64, 128 * home.scale]);
        const { variables, labels } = await agent.ok('expand_livewatch_struct', { expr: 'ui' });
        assert.deepEqual([variables['ui.battery_percent'], labels['ui.selected']], [87, 'SCREEN_COUNTER']);

        let pressed: Promise<unknown>;
        const onprogress = () => void (pressed ??= agent.ok('press_key', { key: 'down' }));
        const { summary, file, rows, sample_count: count } =
            await agent.ok('record_livewatch_variables', { duration_ms: 2000 }, { onprogress });
        await pressed;
        assert.notDeepEqual((await agent.ok('get_screen')).png, home.png);
        const { first, last, changes } = summary['ui.selected'];
        assert.deepEqual([first, last, changes], [1, 2, 1]);
        assert.equal(rows?.length ?? jsonEvents(readFileSync(file, 'utf8')).length, count);
    });

    it('honours the settings, and gives a long recording as a file', async () => {
        await agent.ok('add_livewatch_variable', { expr: 'framebuffer[0]@100' });
        await agent.ok('expand_livewatch_struct', { expr: 'framebuffer[0]@100' });
        writeJson(scratch('.vscode/settings.json'), { 'mcu-ai-debug.mcpRecordingMaxDuration': 1 });
        const { capped, rows, file, sample_count: count } = await agent.ok('record_livewatch_variables', { duration_ms: 3_600_000 });
        assert.deepEqual([capped, rows, jsonEvents(readFileSync(file, 'utf8')).length], [true, undefined, count]);

        writeJson(scratch('config/settings.json'), { 'mcu-ai-debug.mcpRequireManualRecording': true, 'boardside.mcp.allowChanges': false });
        writeJson(scratch('.vscode/settings.json'), { 'boardside.mcp.allowChanges': true });
        assert.equal(await agent.status('record_livewatch_variables', { duration_ms: 1 }), 'MANUAL_MODE_REQUIRED');
        assert.equal(await agent.status('record_livewatch_variables_manual'), 'NO_USER');
        assert.equal(await agent.status('press_key', { key: 'ok' }), 'CHANGES_DISABLED');
    });

    it('drops a recording that the agent cancels', async () => {
        const files = () => readdirSync(scratch('config/mcp-recordings')).length;
        const [before, canceller] = [files(), new AbortController()];
        let during: number;
        const onprogress = () => {
            during ??= files();
            canceller.abort();
        };
        await assert.rejects(agent.call('record_livewatch_variables', { duration_ms: 30_000 }, { signal: canceller.signal, onprogress }));
        assert.equal(during, before + 1);
        await until(() => files() === before, 10_000);
    });

    it('runs commands and reads the log', async () => {
        assert.deepEqual((await agent.ok('run_shell_command', { command: 'echo hello' })).reply, ['hello']);
        const { next } = await agent.ok('read_logs');
        await agent.ok('run_shell_command', { command: 'battery set 5' });
        const warned = await until(() => agent.ok('read_logs', { since: next, level: 'wrn' }).then(page => page.lines.length > 0 && page));
        assert.match(warned.lines[0], /<wrn> battery: /);
        assert.deepEqual((await agent.ok('read_logs', { since: warned.next, module: 'battery' })).lines, []);
        assert.equal(await agent.status('run_shell_command', { command: 'echo a\rfault' }), 'BAD_ARGUMENT');
    });

    it('stops at a breakpoint whose condition holds, steps and goes on', async () => {
        assert.equal(await agent.status('get_stack'), 'TARGET_RUNNING');
        const { breakpoint } = await agent.ok('set_breakpoint', { function: 'ui_handle_key', condition: 'key == KEY_UP' });
        assert.equal((await agent.ok('press_key', { key: 'down' })).stopped, undefined);
        assert.equal((await agent.ok('press_key', { key: 'up', long: true })).stopped, true);
        const { frames, locals } = await agent.ok('get_stack');
        assert.deepEqual([frames[0].function, frames[0].line, locals.press], ['ui_handle_key', breakpoint.line, 'PRESS_LONG']);
        assert.equal(await agent.status('get_screen'), 'TARGET_HALTED');
        assert.ok((await agent.ok('step_target')).line > breakpoint.line);
        await agent.ok('remove_breakpoint', { id: breakpoint.id });
        assert.equal((await agent.ok('continue_target')).state, 'running');
        assert.equal((await agent.ok('press_key', { key: 'up' })).stopped, undefined);
        assert.equal((await agent.ok('pause_target')).reason, 'pause');
        await agent.ok('continue_target');
    });

    it('reads and writes registers, but none with a side effect unasked', async () => {
        assert.equal((await agent.ok('list_peripherals', { search: 'high' })).matches[0].name, 'P.CTRL');
        await agent.ok('write_register', { register: 'P.CTRL', value: '0x12' });
        await agent.ok('write_register', { register: 'P.CTRL', field: 'HIGH', value: 7 });
        await agent.ok('write_register', { register: 'P.FIFO', value: 9 });
        const { registers: [ctrl, fifo] } = await agent.ok('read_peripheral', { name: 'P' });
        assert.deepEqual([ctrl.fields, fifo.value], [{ LOW: 2, HIGH: 7 }, undefined]);
        assert.equal((await agent.ok('read_register_with_side_effect', { register: 'P.FIFO' })).register.value, '0x00000009');
    });

    it('lets no argument carry a command, a call or an assignment', async () => {
        const mark = scratch('mark');
        const shell = `("touch '${mark}'")`;
        const unsafe = [`$_shell${shell}`, '\'$_shell\'("true")', `"\\"" + $_shell${shell} + "\\""`, `1\nshell touch '${mark}'`,
            'ui.counter = 1', 'ui.counter++', 'ui_redraw()'];
        for (const expr of unsafe) {
            assert.match((await agent.call('add_livewatch_variable', { expr })).message, /^expr: /, expr);
        }
        for (const condition of [...unsafe, '(ui_redraw)()', '(&ui_redraw)()']) {
            assert.equal(await agent.status('set_breakpoint', { function: 'main', condition }), 'BAD_ARGUMENT', condition);
        }
        for (const place of [{ function: `main if $_shell${shell}` }, { function: '*ui_redraw()' }, { file: 'ui.c\nshell', line: 14 }]) {
            assert.equal(await agent.status('set_breakpoint', place), 'BAD_ARGUMENT');
        }
        assert.equal(existsSync(mark), false);
        await agent.ok('add_livewatch_variable', { expr: '\'ui.c\'::ui.counter == \'a\'' });
    });

    it('gets the screen through the debugger, and with --read-only changes nothing', async () => {
        const screen = { symbol: 'framebuffer', width: 128, height: 64 };
        const launch = writeJson(scratch('screen.json'), launchOf(elf, { monitor: undefined, screen }));
        const reader = await startAgent(mcpCommand(scratch('config'), '--launch', launch, '--read-only'));
        try {
            const [offered, all] = await Promise.all([reader, agent].map(async ({ client }) => (await client.listTools()).tools));
            assert.deepEqual(offered, all.filter(({ annotations }) => annotations.readOnlyHint));
            assert.equal(await reader.status('pause_target'), 'CHANGES_DISABLED');
            await until(async () => decode((await reader.ok('get_screen')).png).data.includes(255), 10_000);
        } finally {
            await reader.client.close();
        }
    });

    it('draws a device\'s screen as the user has set it', async () => {
        const viewer = await startAgent({ ...mcpCommand(scratch('config'), '--device', 'demo'), cwd: scratch() });
        try {
            assert.equal(await viewer.status('get_stack'), 'NO_DEBUG_SESSION');
            writeJson(scratch('config/settings.json'), { 'boardside.deviceMonitor.rotation': 90 });
            const { width, height } = await viewer.ok('get_screen');
            assert.deepEqual([width, height], [64, 128]);
        } finally {
            await viewer.client.close();
        }
    });

    it('ends with its input, and fails for a device that is missing', async () => {
        assert.deepEqual(await runCli(['mcp', '--device', 'demo']), { code: 0, stdout: '', stderr: '' });
        const missing = startCli(['mcp', '--device', scratch('no-port')]);
        assert.equal((await missing.ended).code, 1);
        assert.match(missing.stderr, /no-port/);
    });
});
