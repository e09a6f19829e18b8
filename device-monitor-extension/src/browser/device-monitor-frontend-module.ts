import '../../src/browser/style/device-monitor.css';
import '../../src/browser/style/screen.css';
import '../../src/browser/style/pad.css';
import '../../src/browser/style/log.css';
import '../../src/browser/style/recorder.css';
import '../../src/browser/style/ui-test.css';

import { ContainerModule } from '@theia/core/shared/inversify';
import { bindBoards } from './board/boards';
import { bindConnection } from './connection/connection-contribution';
import { bindCodeLinks } from './crash/code-links';
import { bindLog } from './log/log-contribution';
import { bindPreferences } from './monitor-preferences';
import { bindRecorder } from './recorder/recorder-contribution';
import { SaveDialog } from './save-dialog';
import { bindScreen } from './screen/screen-contribution';
import { bindSending } from './send/send-contribution';
import { bindTerminal } from './terminal/shell-contribution';
import { TrustedPreferences } from './trusted-preferences';
import { bindUiTests } from './ui-test/bind-ui-tests';
import { bindView } from './view/view-contribution';

export default new ContainerModule(bind => {
    bind(TrustedPreferences).toSelf().inSingletonScope();
    bind(SaveDialog).toSelf().inSingletonScope();
    bindBoards(bind);
    bindPreferences(bind);
    bindConnection(bind);
    bindView(bind);
    bindScreen(bind);
    bindTerminal(bind);
    bindSending(bind);
    bindLog(bind);
    bindCodeLinks(bind);
    bindRecorder(bind);
    bindUiTests(bind);
});
