import { ContainerModule } from '@theia/core/shared/inversify';

/** Takes the place of the sign-in. The desktop backend answers only to the token that its own window holds. */
export default new ContainerModule(() => undefined);
