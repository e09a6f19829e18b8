import * as monaco from '@theia/monaco-editor-core';
import { DEVICETREE_GRAMMAR } from './devicetree-grammar';
import { KCONFIG_FRAGMENT_GRAMMAR, KCONFIG_GRAMMAR } from './kconfig-grammars';

export interface Language extends monaco.languages.ILanguageExtensionPoint {
    readonly scope: string;
    readonly comments: monaco.languages.CommentRule;
}

const SLASH_COMMENTS: monaco.languages.CommentRule = { lineComment: '//', blockComment: ['/*', '*/'] };
const HASH_COMMENTS: monaco.languages.CommentRule = { lineComment: '#' };

/** The ids are those that VS Code extensions activate on. */
export const LANGUAGES: readonly Language[] = [
    { id: 'c', aliases: ['C'], scope: 'source.c', comments: SLASH_COMMENTS, extensions: ['.c', '.h'] },
    {
        id: 'cpp', aliases: ['C++'], scope: 'source.cpp', comments: SLASH_COMMENTS,
        extensions: ['.cpp', '.cc', '.cxx', '.hpp', '.hh', '.hxx', '.ino']
    },
    { id: 'json', aliases: ['JSON'], scope: 'source.json', comments: SLASH_COMMENTS, extensions: ['.json'] },
    {
        id: 'jsonc', aliases: ['JSON with Comments'], scope: 'source.json.comments', comments: SLASH_COMMENTS,
        extensions: ['.jsonc', '.code-workspace', '.theia-workspace'], filenames: ['launch.json', 'extensions.json']
    },
    {
        id: 'yaml', aliases: ['YAML'], scope: 'source.yaml', comments: HASH_COMMENTS,
        extensions: ['.yaml', '.yml'], filenames: ['.clang-format', '.clangd']
    },
    { id: 'cmake', aliases: ['CMake'], scope: 'source.cmake', comments: HASH_COMMENTS, extensions: ['.cmake'],
        filenames: ['CMakeLists.txt'] },
    { id: 'makefile', aliases: ['Makefile'], scope: 'source.makefile', comments: HASH_COMMENTS, extensions: ['.mk'],
        filenames: ['Makefile'] },
    { id: 'kconfig', aliases: ['Kconfig'], scope: 'source.kconfig', comments: HASH_COMMENTS, filenamePatterns: ['Kconfig*'] },
    {
        id: 'kconfig-fragment', aliases: ['Kconfig Fragment'], scope: 'source.kconfig-fragment', comments: HASH_COMMENTS,
        extensions: ['.conf'], filenames: ['.config'], filenamePatterns: ['*_defconfig']
    },
    { id: 'dts', aliases: ['Devicetree'], scope: 'source.dts', comments: SLASH_COMMENTS, extensions: ['.dts', '.dtsi', '.overlay'] }
];

/** By scope. Each `import` is a file of its own in the bundle, fetched when the first editor needs it. */
export const GRAMMARS: Record<string, () => Promise<object>> = {
    'source.c': async () => (await import('tm-grammars/grammars/c.json')).default,
    'source.cpp': async () => (await import('tm-grammars/grammars/cpp.json')).default,
    'source.cpp.embedded.macro': async () => (await import('tm-grammars/grammars/cpp-macro.json')).default,
    'source.json': async () => (await import('tm-grammars/grammars/json.json')).default,
    'source.json.comments': async () => (await import('tm-grammars/grammars/jsonc.json')).default,
    'source.yaml': async () => (await import('tm-grammars/grammars/yaml.json')).default,
    'source.cmake': async () => (await import('tm-grammars/grammars/cmake.json')).default,
    'source.makefile': async () => (await import('tm-grammars/grammars/make.json')).default,
    'source.kconfig': async () => KCONFIG_GRAMMAR,
    'source.kconfig-fragment': async () => KCONFIG_FRAGMENT_GRAMMAR,
    'source.dts': async () => DEVICETREE_GRAMMAR
};
