import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { CommandContribution } from '@theia/core/lib/common';
import { PreferenceContribution } from '@theia/core/lib/common/preferences';
import { ContainerModule } from '@theia/core/shared/inversify';
import { AgentContribution } from './agent-contribution';
import { AGENT_PREFERENCES } from './agent-preferences';

export default new ContainerModule(bind => {
    bind(PreferenceContribution).toConstantValue({ schema: AGENT_PREFERENCES });
    bind(AgentContribution).toSelf().inSingletonScope();
    [FrontendApplicationContribution, CommandContribution].forEach(contribution => bind(contribution).toService(AgentContribution));
});
