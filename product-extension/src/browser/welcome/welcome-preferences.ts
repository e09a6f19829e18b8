import { PreferenceSchema, PreferenceScope, nls } from '@theia/core/lib/common';

export const SHOW_ON_STARTUP = 'boardside.welcome.showOnStartup';

export const welcomePreferenceSchema: PreferenceSchema = {
    scope: PreferenceScope.User,
    properties: {
        [SHOW_ON_STARTUP]: {
            type: 'boolean',
            default: true,
            description: nls.localize('boardside/welcome/showOnStartupSetting',
                'Show the welcome page when the IDE starts with no editor open.')
        }
    }
};
