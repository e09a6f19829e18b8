import { ColorContribution } from '@theia/core/lib/browser/color-application-contribution';
import { Color } from '@theia/core/lib/common/color';

/** In a light theme, Theia's default puts the white text of a selected row on pale grey. This one is VS Code's. */
export const SELECTION_COLORS: ColorContribution = {
    registerColors: colors => colors.register({
        id: 'list.activeSelectionBackground',
        defaults: { dark: '#094771', light: '#0060C0', hcLight: Color.transparent('#0F4A85', 0.1) },
        description: 'The background of the selected row in a list or a tree that has the focus.'
    })
};
