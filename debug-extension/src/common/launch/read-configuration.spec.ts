import assert from 'node:assert/strict';
import fc from 'fast-check';
import { CONFIGURATION_TYPES } from './configuration-types';
import { DEBUG_TYPES, readGdbSettings } from './launch';
import { readConfiguration } from './read-configuration';

const read = (entry: object) => readConfiguration({ executable: 'a.elf', ...entry }, 'linux');

describe('launch configurations', () => {
    it('takes any letter case, numbers as text, and the attributes of this platform', () => {
        const { launch, warnings } = read({
            type: 'cortex-debug',
            servertype: 'BMP',
            interface: 'JTAG',
            targetId: 2,
            powerOverBMP: 'laststate',
            runToMain: 'true',
            rtos: null,
            BMPGDBSerialPort: 'COM10',
            preLaunchCommands: 'monitor connect_rst enable',
            gdbPath: 'a',
            linux: { gdbPath: 'b' },
            osx: { gdbPath: 'c' }
        });
        const { servertype, interface: wiring, targetId, powerOverBMP, runToEntryPoint, port, preLaunchCommands, gdbPath } = launch;
        assert.deepEqual([servertype, wiring, targetId, powerOverBMP, runToEntryPoint, port, preLaunchCommands, gdbPath, warnings],
            ['bmp', 'jtag', '2', 'lastState', 'main', 'COM10', ['monitor connect_rst enable'], 'b', []]);
    });

    it('warns once of each attribute that has no effect', () => {
        const decoders = [{ port: 0, timestamp: true }, { port: 1, timestamp: true }];
        assert.deepEqual(
            read({ name: 'x', preLaunchTask: 'y', graphConfig: [], machine: 'z', rttConfig: { decoders } }).warnings.map(
                text => text.split(':')[0]
            ),
            ['"graphConfig" is ignored', '"rttConfig.decoders.timestamp" is ignored', '"machine" is ignored']
        );
    });

    it('names what is wrong', () => {
        for (const [entry, message] of [
            [{ type: 'cppdbg' }, /type "cppdbg"/],
            [{ type: 'cortex-debug' }, /"servertype" is missing/],
            [{ executable: '' }, /"executable" is missing/],
            [{ servertype: 'opencd' }, /"servertype" must be one of bmp, qemu/],
            [{ loadFiles: [{}] }, /"loadFiles" must be text in quotes, not {}/],
            [{ symbolFiles: [{ offset: 1 }] }, /an object with file/],
            [{ type: 'gdbtarget' }, /"target.port" is missing/],
            [{ silenceTimeout: 0 }, /more than 0/]
        ] as const) {
            assert.throws(() => read(entry), message);
        }
    });

    it('answers any value with a configuration or a clear error', () => {
        const names = Object.values(CONFIGURATION_TYPES).flatMap(({ attributes }) => Object.keys(attributes));
        fc.assert(
            fc.property(
                fc.constantFrom(...DEBUG_TYPES),
                fc.dictionary(fc.constantFrom(...names), fc.jsonValue(), { maxKeys: 2 }),
                (type, entry) => {
                    try {
                        read({ type, servertype: 'qemu', program: 'a.elf', target: { port: 1 }, ...entry });
                    } catch (error) {
                        assert.match(String(error), /^Error: "/);
                    }
                }
            ),
            { seed: 5, numRuns: 1000 }
        );
    });

    it('prefers a setting\'s variant for the platform', () => {
        const settings = { 'bmp-debug.gdbPath': 'any', 'bmp-debug.gdbPath.osx': 'mac', 'bmp-debug.gdbPath.linux': null };
        assert.deepEqual(
            (['osx', 'linux'] as const).map(platform => readGdbSettings(name => settings[name], platform).gdbPath),
            ['mac', 'any']
        );
    });
});
