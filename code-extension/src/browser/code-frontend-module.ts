import { FrontendApplicationContribution } from '@theia/core/lib/browser';
import { ContainerModule } from '@theia/core/shared/inversify';
import { bindBuild } from './build/build-contribution';
import { bindClangd } from './clangd/clangd-contribution';
import { JsonContribution } from './json/json-contribution';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    bindClangd(bind);
    bindBuild(bind, rebind);
    bind(FrontendApplicationContribution).to(JsonContribution).inSingletonScope();
});
