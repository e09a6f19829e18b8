import { FrontendApplicationConfigProvider } from '@theia/core/lib/browser/frontend-application-config-provider';
import { nls } from '@theia/core/lib/common';
import * as React from '@theia/core/shared/react';

export function ProductHeading(): React.ReactElement {
    return <header className='boardside-heading'>
        <div className='boardside-logo' />
        <div>
            <h1>{FrontendApplicationConfigProvider.get().applicationName}</h1>
            <p>{nls.localize('boardside/product/tagline', 'An IDE for Cortex-M firmware')}</p>
        </div>
    </header>;
}
