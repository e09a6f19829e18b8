import '../../src/browser/style/device-monitor.css';
import '../../src/browser/style/screen.css';
import '../../src/browser/style/pad.css';

import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { ContainerModule } from '@theia/core/shared/inversify';
import { bindConnection } from './connection/connection-contribution';
import { MonitorModel } from './monitor-model';
import { bindPreferences } from './monitor-preferences';
import { bindOutput } from './output/log-output';
import { bindScreen } from './screen/screen-contribution';
import { bindTerminal } from './terminal/shell-contribution';
import { bindView } from './view/view-contribution';

export default new ContainerModule(bind => {
    bind(MonitorModel).toSelf().inSingletonScope();
    bind(FrontendApplicationContribution).toService(MonitorModel);
    bindPreferences(bind);
    bindConnection(bind);
    bindView(bind);
    bindScreen(bind);
    bindTerminal(bind);
    bindOutput(bind);
});
