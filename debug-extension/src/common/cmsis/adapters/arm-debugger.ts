import { LOAD, Plan, Project, deviceName } from './adapter';

const TYPE = 'arm-debugger';

/** Arm's extension runs both entries. They hold the facts that it would otherwise ask Arm's other extensions for. */
export function planArmDebugger(project: Project, connectionType: string): Plan {
    const settings = project.debugger;
    const [{ pname, symbolFiles }] = project.processors;
    const withPrograms = (files: string[]): object => ({
        connectionType,
        connectionAddress: settings.get('probe-id').text() ?? '*',
        programs: [...new Set(files)].map(project.locate).map(path => /^(\/|\w:)/.test(path) ? path : `${project.cwd}/${path}`),
        cmsisPack: project.devicePack,
        deviceName: deviceName(project),
        processorName: pname,
        workspaceFolder: project.cwd,
        debugClockSpeed: settings.get('clock-armdbg').text() ?? 'auto',
        debugPortMode: settings.get('protocol-armdbg').choice(['auto', 'JTAG', 'SWD']) ?? 'auto'
    });
    const images = project.images.map(({ file }) => file);
    return {
        configurations: [{ name: `${project.name} (launch)`, type: TYPE, request: 'launch', ...withPrograms([...symbolFiles, ...images]) }],
        tasks: [{ label: LOAD, type: `${TYPE}.flash`, ...withPrograms(images), problemMatcher: [] }],
        tool: { programs: ['armdbg'], advice: 'Install Arm Debugger and its extension, or choose a pyOCD adapter in the csolution file.' },
        handsOverTo: TYPE
    };
}
