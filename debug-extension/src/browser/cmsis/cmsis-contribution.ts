import { interfaces } from '@theia/core/shared/inversify';

export function bindCmsis(bind: interfaces.Bind): void {
    void bind;
}
