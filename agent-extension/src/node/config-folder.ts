import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { parse } from 'jsonc-parser';
import { readTextFile } from '@boardside/debug-extension/lib/node/text-file';
import { SettingsLayer } from '../common/settings';

export const usualConfigFolder = (): string => join(homedir(), '.boardside');

/** The one that an IDE started from here would use. */
export const findConfigFolder = (): string => process.env.THEIA_CONFIG_DIR || usualConfigFolder();

/** Like the IDE, it takes what it can from a file with mistakes. */
export function readSettingsIn(folder: string): SettingsLayer {
    const path = join(folder, 'settings.json');
    return existsSync(path) ? { ...parse(readTextFile(path, 'settings.json').text) } : {};
}
