import { CbuildRun } from '../cbuild-run';
import { Plan, Project } from './adapter';
import { planArmDebugger } from './arm-debugger';
import { planFvp } from './fvp';
import { planJlink } from './jlink';
import { planPyocd } from './pyocd';
import { planUvision } from './uvision';

interface Adapter {
    readonly name: string;
    readonly aliases: readonly string[];
    plan(project: Project): Plan;
}

const pyocd = (probe: string, kind: string, ...aliases: string[]): Adapter =>
    ({ name: `${probe}@pyOCD`, aliases: [probe, ...aliases], plan: project => planPyocd(project, kind) });
const armDebugger = (probe: string): Adapter =>
    ({ name: `${probe}@Arm-Debugger`, aliases: [`${probe}@armdbg`], plan: project => planArmDebugger(project, probe) });

const ADAPTERS: readonly Adapter[] = [
    pyocd('CMSIS-DAP', 'cmsisdap', 'DAP-Link', '<default>'),
    pyocd('ULINKplus', 'cmsisdap'),
    pyocd('MCU-Link', 'cmsisdap'),
    pyocd('Nu-Link', 'cmsisdap', 'Nu-Link-Pro'),
    pyocd('PICkit', 'cmsisdap', 'PICkit Basic'),
    pyocd('KitProg3', 'cmsisdap'),
    pyocd('RPiDebugProbe', 'cmsisdap', 'RaspberryPiDebugProbe'),
    pyocd('ST-Link', 'stlink'),
    { name: 'J-Link Server', aliases: ['J-Link'], plan: planJlink },
    armDebugger('CMSIS-DAP'),
    armDebugger('ST-Link'),
    { name: 'Arm-FVP', aliases: [], plan: planFvp },
    { name: 'Keil uVision', aliases: ['Keil µVision', 'uVision', 'µVision'], plan: planUvision }
];

const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '');

export function findAdapter(run: CbuildRun): Adapter {
    const field = run.debugger.isGiven ? run.debugger.get('name') : run.debugger.missing();
    const wanted = plain(field.text() ?? field.missing());
    return ADAPTERS.find(({ name, aliases }) => [name, ...aliases].map(plain).includes(wanted))
        ?? field.refuse(`must be one of ${ADAPTERS.map(({ name }) => name).join(', ')}`);
}
