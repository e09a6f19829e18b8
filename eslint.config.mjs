import js from '@eslint/js';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default [
    { ignores: ['**/lib/', '**/dist/', '**/src-gen/', '**/gen-*', 'baseline-app/'] },
    js.configs.recommended,
    ...typescript.configs.recommended,
    // Control characters are what the terminal parsers look for.
    { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off' } },
    { files: ['**/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
    {
        files: ['*/src/**/*.{ts,tsx}'],
        ignores: ['**/*.spec.ts'],
        rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] }
    }
];
