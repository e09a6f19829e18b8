import { ContainerModule } from '@theia/core/shared/inversify';
import '../../src/browser/style/branding.css';

export default new ContainerModule(() => { });
