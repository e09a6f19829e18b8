import { nls } from '@theia/core/lib/common/nls';
import { PreferenceSchema, PreferenceScope } from '@theia/core/lib/common/preferences';
import { SETTINGS } from '../common/settings';

export const AGENT_PREFERENCES: PreferenceSchema = {
    scope: PreferenceScope.Workspace,
    properties: Object.fromEntries(Object.entries(SETTINGS).map(([key, { name, description, ...schema }]) => [name, {
        ...schema,
        description: nls.localize(`boardside/agent/${key}`, description),
        scope: key === 'port' ? PreferenceScope.User : PreferenceScope.Workspace
    }]))
};
