import assert from 'node:assert/strict';
import { delimiter, join } from 'node:path';
import { launchOf, mcpCommand, startAgent, writeJson } from '../agent/agent';
import { useAdapters } from '../debug/dap';
import { buildFirmware } from '../support/firmware';
import { useScratch } from '../support/scratch';
import { eventually } from '../support/until';

describe('trace for an agent, with no IDE', () => {
    const { stopLater } = useAdapters();
    const scratch = useScratch();

    it('reads the messages that swoConfig has a server capture (a stand-in)', async () => {
        const launch = writeJson(scratch('launch.json'), launchOf(await buildFirmware('u8g2', 'DIALECT=u8g2'), {
            servertype: 'openocd', configFiles: ['board.cfg'], monitor: undefined, machine: undefined,
            swoConfig: { enabled: true, cpuFrequency: 72e6 }
        }));
        const command = mcpCommand(scratch('config'), '--launch', launch);
        const env = { ...command.env, PATH: join(__dirname, '../debug/stand-ins/bin') + delimiter + process.env.PATH, STAND_IN_CHIP: 'M4' };
        const agent = await startAgent({ ...command, env });
        stopLater({ stop: () => agent.client.close() });
        await eventually(async () => {
            await agent.ok('pause_target');
            await agent.ok('continue_target');
            assert.match((await agent.ok('read_trace_messages', { port: 0 })).lines[0].text, /^hello/);
        });
        assert.match((await agent.call('read_instruction_history')).message, /Set "etm" in swoConfig/);
    });
});
