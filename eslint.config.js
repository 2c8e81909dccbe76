import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';
import { oneWayImports } from './scripts/lib/one-way-imports.mjs';

const platformModules = { group: ['node:*', 'electron'], message: 'This code must also run outside Node.' };
const platformGlobals = ['window', 'document', 'navigator', 'self', 'fetch', 'localStorage', 'process', 'Buffer'];

const forbidPlatformModules = ['error', { paths: builtinModules, patterns: [platformModules] }];

export default ts.config(
  { ignores: ['dist', 'release', '.cache', 'test-results', 'playwright-report'] },
  js.configs.recommended,
  ts.configs.strict,
  vue.configs['flat/essential'],
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: ts.parser } },
    rules: { 'vue/no-v-html': 'error' },
  },
  {
    files: ['src-*/**'],
    plugins: { relayplan: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'relayplan/one-way-imports': 'error',
    },
  },
  {
    files: ['src-shared/**', 'src-worker/**'],
    ignores: ['src-worker/entries/**'],
    rules: {
      'no-restricted-globals': ['error', ...platformGlobals],
      'no-restricted-imports': forbidPlatformModules,
    },
  },
  { files: ['src-renderer/**'], rules: { 'no-restricted-imports': forbidPlatformModules } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
