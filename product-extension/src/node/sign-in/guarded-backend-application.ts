import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Server, createServer } from 'node:http';
import { createServer as createTlsServer } from 'node:https';
import { join } from 'node:path';
import { BackendApplication, BackendApplicationPath } from '@theia/core/lib/node';
import { inject, injectable } from '@theia/core/shared/inversify';
import { ACCESS_VARIABLE, AccessSettings } from './access-settings';
import { Gate } from './gate';

/** Theia's own start listens before any contribution can guard the server. */
@injectable()
export class GuardedBackendApplication extends BackendApplication {
    @inject(ACCESS_VARIABLE) private readonly access!: AccessSettings;

    override async start(port = this.cliParams.port, hostname = this.cliParams.hostname ?? 'localhost'): Promise<Server> {
        const server = this.access.tls ? createTlsServer(this.access.tls, this.app) : createServer(this.app);
        const logo = `data:image/svg+xml;base64,${readFileSync(join(BackendApplicationPath, 'lib/frontend/logo.svg'), 'base64')}`;
        new Gate(this.access, hostname, logo).guard(server);
        await once(server.setMaxListeners(0).listen(port, hostname), 'listening');
        for (const contribution of this.contributionsProvider.getContributions()) {
            await this.measureContribution(contribution, 'onStart', async () => contribution.onStart?.(server))
                .catch(error => this.logger.error('Could not start contribution', error));
        }
        return server;
    }

    /** Theia looks for its child processes with `ps`. Where there is none, the error would keep the process from ending. */
    protected override onStop(): void {
        try {
            super.onStop();
        } catch {
            process.stderr.write('boardside: warning: there is no "ps", so a task may be left running. Install procps.\n');
        }
    }
}
