import { codicon } from '@theia/core/lib/browser';
import { Command, nls } from '@theia/core/lib/common';

/** For the commands `boardside.GROUP.NAME`. `icon` is the name of a codicon. */
export function commandMaker(group: string, category: string): (name: string, label: string, icon?: string) => Command {
    return (name, label, icon) => ({
        id: `boardside.${group}.${name}`,
        category,
        label: nls.localize(`boardside/${group}/${name}`, label),
        iconClass: icon && codicon(icon)
    });
}
