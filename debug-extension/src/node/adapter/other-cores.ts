import { Attributes } from '../../common/launch/check-attributes';
import { Target } from '../target/target';

/** A configuration for each core after the first, which attaches to this session's server and lets the core run. */
export function configurationsOfOtherCores({ launch, endpoint }: Target): Attributes[] {
    const { cores = [], cwd, executable, svdFile, sourceFileMap, gdbPath, armToolchainPath, toolchainPrefix, silenceTimeout } = launch;
    return cores.map((core, index) => {
        const gdbTarget = core.gdbTarget ?? endpoint.otherCores?.[index];
        if (!gdbTarget) {
            throw new Error(
                `This probe serves one core at a time. Give ${core.pname} a "gdbTarget" of its own, or remove it from "cores".`
            );
        }
        return {
            cwd, executable, svdFile, sourceFileMap, gdbPath, armToolchainPath, toolchainPrefix, silenceTimeout, ...core, gdbTarget,
            name: core.pname, type: 'boardside', request: 'attach', servertype: 'external', continueAfterAttach: true
        };
    });
}
