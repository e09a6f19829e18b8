import { checkInstallation } from '../doctor/installation';
import { checkSerialPorts } from '../doctor/serial-ports';
import { checkTools } from '../doctor/tools';

export async function doctor({ json }: { json?: boolean }): Promise<void> {
    const findings = (await Promise.all([checkInstallation(), checkSerialPorts(), checkTools()])).flat();
    const width = Math.max(...findings.map(({ name }) => name.length));
    const lines = findings.flatMap(({ name, status, detail, fix }) =>
        [`${status.padEnd(8)} ${name.padEnd(width)}  ${detail}`, ...fix ? [`${' '.repeat(width + 11)}${fix}`] : []]);
    console.log(json ? JSON.stringify(findings) : lines.join('\n'));
    const broken = findings.filter(({ status }) => status === 'problem').map(({ name }) => name);
    if (broken.length > 0) {
        throw new Error(`These need mending: ${broken.join(', ')}.`);
    }
}
