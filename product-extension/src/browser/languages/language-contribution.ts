import { injectable } from '@theia/core/shared/inversify';
import * as monaco from '@theia/monaco-editor-core';
import { LanguageGrammarDefinitionContribution, TextmateRegistry } from '@theia/monaco/lib/browser/textmate';
import { GRAMMARS, LANGUAGES } from './languages';

const BRACKETS: monaco.languages.CharacterPair[] = [['{', '}'], ['[', ']'], ['(', ')']];

const CLOSING_PAIRS: monaco.languages.IAutoClosingPairConditional[] = [
    ...BRACKETS.map(([open, close]) => ({ open, close })),
    { open: '"', close: '"', notIn: ['string', 'comment'] }
];

/** Highlighting that needs no extension. One that is installed for the same language takes over. */
@injectable()
export class LanguageContribution implements LanguageGrammarDefinitionContribution {
    registerTextmateLanguage(registry: TextmateRegistry): void {
        for (const [scope, load] of Object.entries(GRAMMARS)) {
            registry.registerTextmateGrammarScope(scope, { getGrammarDefinition: async () => ({ format: 'json', content: await load() }) });
        }
        for (const { scope, comments, ...language } of LANGUAGES) {
            monaco.languages.register(language);
            monaco.languages.setLanguageConfiguration(language.id, { comments, brackets: BRACKETS, autoClosingPairs: CLOSING_PAIRS });
            registry.mapLanguageIdToTextmateGrammar(language.id, scope);
        }
    }
}
