// `npm run lint` adds the rules that need types. They take too long for an editor, or for linting one file.
import { defineConfig } from 'eslint/config';
import { structure } from './scripts/lint/structure.mjs';
import untyped from './eslint.config.mjs';

export default defineConfig(
  untyped,
  {
    files: ['server/src/**/*.ts'],
    plugins: { structure },
    rules: { 'structure/layers': 'error', 'structure/no-folder-circle': 'error' },
  },
  {
    files: ['{server,client,playground,viewer}/src/**/*.ts'],
    languageOptions: { parserOptions: { project: 'tsconfig.json', tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': [
        'error',
        { considerDefaultExhaustiveForUnions: false, allowDefaultCaseForExhaustiveSwitch: false },
      ],
    },
  },
  {
    // The parser switches over tokens, not trees, and most tokens start nothing.
    files: ['server/src/language/syntax/parse-*.ts'],
    rules: {
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
);
