import { existsSync } from 'node:fs';
import { messageOf } from '@boardside/device-monitor-extension/lib/common/device-error';
import { Launch } from '../../common/launch/launch';
import { readCbuildRunFile, resolveFrom } from './cbuild-run-file';

/** Fills in `pname` and `svdFile` from the cbuild-run file. Debugging works without them, so a problem is only a warning. */
export function withCoreDetails(launch: Launch, warn: (text: string) => void): Launch {
    const { cbuildRunFile, gdbTarget } = launch;
    if (!cbuildRunFile || (launch.svdFile && launch.pname)) {
        return launch;
    }
    let { pname } = launch;
    try {
        if (!existsSync(cbuildRunFile)) {
            throw new Error(`There is no file ${cbuildRunFile}. Build the project, or mend "cbuildRunFile" in launch.json.`);
        }
        const { processors } = readCbuildRunFile(cbuildRunFile);
        pname ||= processors.find(({ port }) => String(port) === gdbTarget?.replace(/.*:/, ''))?.pname;
        if (launch.svdFile) {
            return { ...launch, pname };
        }
        const core = processors.find(other => !pname || !other.pname || other.pname === pname);
        if (!core) {
            throw new Error(`${cbuildRunFile} has no core "${pname}". Set "pname" to one of ${processors.map(p => p.pname).join(', ')}.`);
        }
        const svdFile = core.svdFile && resolveFrom(cbuildRunFile, core.svdFile);
        if (svdFile && !existsSync(svdFile)) {
            throw new Error(`There is no SVD file ${svdFile}. Install the device's pack, set CMSIS_PACK_ROOT, or give "svdFile".`);
        }
        return { ...launch, pname, svdFile };
    } catch (error) {
        warn(messageOf(error));
        return { ...launch, pname };
    }
}
