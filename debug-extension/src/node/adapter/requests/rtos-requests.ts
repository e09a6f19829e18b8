import { Requests } from './access';

export function rtosRequests(): Requests {
    return {};
}
