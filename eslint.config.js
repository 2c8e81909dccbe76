import js from '@eslint/js';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import { builtinModules } from 'node:module';
import ts from 'typescript-eslint';

const platformModules = { group: ['node:*', 'electron'], message: 'This code must also run outside Node.' };
const platformGlobals = ['window', 'document', 'navigator', 'self', 'fetch', 'localStorage', 'process', 'Buffer'];

function forbidImports(...folders) {
  const layering = { group: folders.map((folder) => `**/${folder}/**`), message: 'Data flows one way.' };
  return ['error', { paths: builtinModules, patterns: [platformModules, layering] }];
}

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
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src-shared/**', 'src-worker/**'],
    ignores: ['src-worker/entries/**'],
    rules: {
      'no-restricted-globals': ['error', ...platformGlobals],
      'no-restricted-imports': forbidImports('src-main', 'src-renderer'),
    },
  },
  {
    files: ['src-shared/**'],
    rules: { 'no-restricted-imports': forbidImports('src-main', 'src-renderer', 'src-worker') },
  },
  { files: ['src-renderer/**'], rules: { 'no-restricted-imports': forbidImports('src-main') } },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
);
