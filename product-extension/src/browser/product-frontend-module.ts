import { AboutDialog } from '@theia/core/lib/browser/about-dialog';
import { ColorContribution } from '@theia/core/lib/browser/color-application-contribution';
import { JsonSchemaDataStore } from '@theia/core/lib/browser/json-schema-store';
import { environment } from '@theia/core/lib/common';
import { ContainerModule } from '@theia/core/shared/inversify';
import { LanguageGrammarDefinitionContribution } from '@theia/monaco/lib/browser/textmate';
import { VSXExtensionsModel } from '@theia/vsx-registry/lib/browser/vsx-extensions-model';
import '../../src/browser/style/product.css';
import { ProductAboutDialog } from './about/product-about-dialog';
import { OnDemandExtensionsModel } from './extensions/on-demand-extensions-model';
import { LanguageContribution } from './languages/language-contribution';
import { LazySchemaStore } from './languages/lazy-schema-store';
import { SELECTION_COLORS } from './selection-colors';
import { bindSignIn } from './sign-in/sign-in-contribution';
import { bindWelcome } from './welcome/bind-welcome';

export default new ContainerModule((bind, _unbind, _isBound, rebind) => {
    bindWelcome(bind);
    bind(ColorContribution).toConstantValue(SELECTION_COLORS);
    bind(LanguageGrammarDefinitionContribution).to(LanguageContribution).inSingletonScope();
    rebind(JsonSchemaDataStore).to(LazySchemaStore).inSingletonScope();
    rebind(AboutDialog).to(ProductAboutDialog).inSingletonScope();
    rebind(VSXExtensionsModel).to(OnDemandExtensionsModel).inSingletonScope();
    if (!environment.electron.is()) {
        bindSignIn(bind, rebind);
    }
});
