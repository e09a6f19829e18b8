import { TraceService } from '../../common/trace-protocol';

export interface Call {
    readonly id: number;
    readonly method: keyof TraceService;
    readonly args: unknown[];
}

export interface Reply {
    readonly id: number;
    readonly value?: unknown;
    readonly problem?: string;
}
