import { SwoLine } from '../../common/trace/swo-line';
import { TraceSetup } from '../../common/trace/trace-setup';

/** Something is ready to receive the target's trace. */
export interface SwoCapture extends Pick<TraceSetup, 'source' | 'baud' | 'plain'> {
    /** Missing where the server has worked it out by itself. */
    readonly line?: SwoLine;
    /** The server has set the TPIU's protocol and speed, wherever this chip has its TPIU. */
    readonly lineIsSet?: boolean;
}
