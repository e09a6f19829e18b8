import { nls } from '@theia/core/lib/common/nls';
import { PreferenceSchema } from '@theia/core/lib/common/preferences';

export const INTERVAL_SETTING = 'boardside.peripherals.refreshInterval';
export const MIN_INTERVAL_MS = 100;

export const PERIPHERAL_PREFERENCES: PreferenceSchema = {
    properties: {
        [INTERVAL_SETTING]: {
            type: 'integer',
            default: 500,
            minimum: MIN_INTERVAL_MS,
            description: nls.localize('boardside/peripherals/interval', 'Milliseconds between reads with Refresh While Running.')
        }
    }
};
