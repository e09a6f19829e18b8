import { interfaces } from '@theia/core/shared/inversify';

export function bindRtosView(bind: interfaces.Bind): void {
    void bind;
}
