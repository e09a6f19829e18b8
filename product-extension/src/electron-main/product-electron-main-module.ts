import { app } from '@theia/core/electron-shared/electron';
import { ContainerModule } from '@theia/core/shared/inversify';
import { join } from 'node:path';

/** Loaded before the first window opens, which is earlier than Theia starts its contributions. */
export default new ContainerModule(() => {
    // This code runs from the app's lib/backend.
    const icon = join(__dirname, '../frontend/logo.png');
    app.on('browser-window-created', (_event, window) => app.dock ? app.dock.setIcon(icon) : window.setIcon(icon));
    // Chromium would download a dictionary for each language.
    app.on('session-created', session => session.setSpellCheckerLanguages([]));
});
