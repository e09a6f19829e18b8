import { interfaces } from '@theia/core/shared/inversify';

export function bindPeripherals(bind: interfaces.Bind): void {
    void bind;
}
