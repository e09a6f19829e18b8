import { AboutDialog } from '@theia/core/lib/browser/about-dialog';
import { ContainerModule } from '@theia/core/shared/inversify';
import { LanguageGrammarDefinitionContribution } from '@theia/monaco/lib/browser/textmate';
import { WebviewEnvironment } from '@theia/plugin-ext/lib/main/browser/webview/webview-environment';
import { VSXExtensionsModel } from '@theia/vsx-registry/lib/browser/vsx-extensions-model';
import '../../src/browser/style/product.css';
import { ProductAboutDialog } from './about/product-about-dialog';
import { LoopbackWebviewEnvironment } from './extensions/loopback-webview-environment';
import { OnDemandExtensionsModel } from './extensions/on-demand-extensions-model';
import { LanguageContribution } from './languages/language-contribution';
import { bindWelcome } from './welcome/bind-welcome';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    bindWelcome(bind);
    bind(LanguageGrammarDefinitionContribution).to(LanguageContribution).inSingletonScope();
    rebind(AboutDialog).to(ProductAboutDialog).inSingletonScope();
    rebind(VSXExtensionsModel).to(OnDemandExtensionsModel).inSingletonScope();
    rebind(WebviewEnvironment).to(LoopbackWebviewEnvironment).inSingletonScope();
});
