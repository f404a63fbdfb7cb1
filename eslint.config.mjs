import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

const node = { group: ['node:*'], message: 'Only the command and the Node entry point may need Node.' };
const protocol = { group: ['vscode-*'], message: 'Only lsp/ speaks the protocol.' };
const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

export default defineConfig(
  { ignores: ['dist', '.tools', 'test-results'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  { rules: { eqeqeq: 'error', '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }] } },
  {
    files: ['{server,client,playground,viewer}/src/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // `onDemand` loads with `require`.
  { files: ['server/src/**', 'bin/*'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    ...forbid(['server/src/{core,language,systems,document,project,features,grading}/**'], node, protocol),
    ignores: ['server/src/project/node.ts'],
  },
  { ...forbid(['server/src/lsp/**'], node), ignores: ['server/src/lsp/node*.ts'] },
  forbid(['server/src/cli/**'], protocol),
);
