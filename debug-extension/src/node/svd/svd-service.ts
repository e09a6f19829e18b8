import { interfaces } from '@theia/core/shared/inversify';

export function bindSvd(bind: interfaces.Bind): void {
    void bind;
}
