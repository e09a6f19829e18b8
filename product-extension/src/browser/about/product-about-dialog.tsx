import { DEFAULT_SUPPORTED_API_VERSION } from '@theia/core/shared/@theia/application-package/lib/api';
import { AboutDialog } from '@theia/core/lib/browser/about-dialog';
import { nls } from '@theia/core/lib/common';
import { injectable } from '@theia/core/shared/inversify';
import * as React from '@theia/core/shared/react';
import { ProductHeading } from '../product-heading';

@injectable()
export class ProductAboutDialog extends AboutDialog {
    protected override render(): React.ReactNode {
        return <div className='boardside-about'>
            <ProductHeading />
            <dl>
                <dt>{nls.localizeByDefault('Version')}</dt>
                <dd>{this.applicationInfo?.version}</dd>
                <dt>Eclipse Theia</dt>
                <dd>{this.extensionsInfos.find(extension => extension.name === '@theia/core')?.version}</dd>
                <dt>{nls.localize('boardside/product/extensionApi', 'VS Code extension API')}</dt>
                <dd>{DEFAULT_SUPPORTED_API_VERSION}</dd>
            </dl>
        </div>;
    }
}
