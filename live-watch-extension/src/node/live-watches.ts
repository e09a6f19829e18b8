import { LiveWatch } from './live-watch';
import { WatchListFile } from './watch-list-file';

/** The Live Watch of each workspace that a window has open. */
export class LiveWatches {
    /** Of the window that the user was in last. */
    current?: LiveWatch;
    private readonly byWorkspace = new Map<string, LiveWatch>();

    open(configFolder: string, workspace: string): LiveWatch {
        this.current = this.byWorkspace.get(workspace) ?? new LiveWatch(new WatchListFile(configFolder, workspace));
        this.byWorkspace.set(workspace, this.current);
        return this.current;
    }
}
