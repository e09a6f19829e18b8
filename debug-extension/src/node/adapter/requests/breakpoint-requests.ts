import { DebugProtocol as Dap } from '@vscode/debugprotocol';
import { Location, WantedBreakpoint } from '../../breakpoints/breakpoint';
import { infoForExpression, infoForRange } from '../../breakpoints/data-breakpoint-info';
import { Session } from '../session';
import { Requests, whenHalted } from './access';

export const FAULTS_FILTER = 'faults';

export function breakpointRequests(session: Session): Requests {
    const set = async <T extends object>(group: string, given: readonly T[], locate: (breakpoint: T) => Location): Promise<object> =>
        ({ breakpoints: await setGroup(session, group, given.map(breakpoint => ({ ...breakpoint, location: locate(breakpoint) }))) });
    return {
        setBreakpoints: ({ source: { path = '' }, breakpoints = [] }: Dap.SetBreakpointsArguments) =>
            set(path, breakpoints, ({ line }) => ({ path, line })),
        setFunctionBreakpoints: ({ breakpoints }: Dap.SetFunctionBreakpointsArguments) =>
            set('<functions>', breakpoints, ({ name }) => ({ function: name })),
        setInstructionBreakpoints: ({ breakpoints }: Dap.SetInstructionBreakpointsArguments) =>
            set('<instructions>', breakpoints, ({ instructionReference, offset = 0 }) => ({ address: +instructionReference + offset })),
        setDataBreakpoints: ({ breakpoints }: Dap.SetDataBreakpointsArguments) =>
            set('<data>', breakpoints, ({ dataId, accessType = 'write' }) => ({ watch: dataId, access: accessType })),
        setExceptionBreakpoints: ({ filters }: Dap.SetExceptionBreakpointsArguments) =>
            set('<faults>', filters.includes(FAULTS_FILTER) ? [{}] : [], () => ({ faults: true })),
        'boardside/breakpoints/list': () => session.consult(() => ({ breakpoints: session.breakpoints.list() })),
        'boardside/breakpoints/add': (wanted: WantedBreakpoint) =>
            session.use(({ control }) => control.whileHalted(() => session.breakpoints.addForAgent(wanted))),
        'boardside/breakpoints/remove': ({ id }: { id: number }) =>
            session.use(({ control }) => control.whileHalted(() => session.breakpoints.removeForAgent(id))),
        dataBreakpointInfo: ({ name, variablesReference, frameId, asAddress, bytes = 4 }: Dap.DataBreakpointInfoArguments) =>
            asAddress ? infoForRange(Number(name), bytes) : whenHalted(session, async connection => {
                const { variables, target, focus } = connection;
                // Theia shows no menu at all for a row whose request fails.
                try {
                    const { expression, place } = variablesReference
                        ? await variables.childOf(variablesReference, name)
                        : { expression: name, place: connection.placeOf(frameId) };
                    return await infoForExpression(target.gdb, expression, await focus.enter(place));
                } catch (error) {
                    return { dataId: null, description: (error as Error).message };
                }
            })
    };
}

async function setGroup(session: Session, group: string, wanted: WantedBreakpoint[]): Promise<Dap.Breakpoint[]> {
    const { breakpoints, debugs } = session;
    const set = (): Promise<Dap.Breakpoint[]> => breakpoints.set(group, wanted);
    return debugs
        ? session.use(({ control }) => breakpoints.differs(group, wanted) ? control.whileHalted(set) : set())
        : wanted.map(() => ({ verified: false }));
}
