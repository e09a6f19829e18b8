const UPTIME = /^(\d+):(\d\d):(\d\d\.\d{3}),(\d{3})$/;
/** A line later than this means that the device was reset, or that its clock has drifted. */
const MAX_DELAY_MS = 2000;

/** Deferred logs arrive in bursts between polls. This tells when each was logged, on the host's clock. */
export class DeviceClock {
    private offset = Infinity;

    timeOf(hostTime: number, deviceTime: string | undefined): number {
        const [hours, minutes, seconds, microseconds] = UPTIME.exec(deviceTime ?? '')?.slice(1).map(Number) ?? [];
        if (hours === undefined) {
            return hostTime;
        }
        const uptime = Math.round(((hours * 60 + minutes) * 60 + seconds) * 1000) + microseconds / 1000;
        const delay = hostTime - uptime - this.offset;
        this.offset = delay < 0 || delay > MAX_DELAY_MS ? hostTime - uptime : this.offset;
        return uptime + this.offset;
    }
}
