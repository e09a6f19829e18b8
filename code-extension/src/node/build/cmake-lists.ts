import { readText } from '../folders';

/** Without its comments. */
export const readCMakeLists = async (folder: string): Promise<string> => (await readText(folder, 'CMakeLists.txt')).replace(/#.*/g, '');

export const isZephyrApp = (cmakeLists: string): boolean => /\bfind_package\s*\(\s*Zephyr\b/i.test(cmakeLists);
