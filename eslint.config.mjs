import eslint from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import { join } from 'node:path';
import tseslint from 'typescript-eslint';
import { importRules } from './scripts/lib/import-rules.mjs';
import { root } from './scripts/lib/workspace.mjs';

const TESTS = [
  '**/*.spec.ts',
  '**/*.test.ts',
  '**/spec-support/**',
  'e2e/**',
  'projects/compatibility/**',
];

const SOURCE = 'projects/ngx-cadence/src';
const BASICS = ['time/', 'options/'];
const PRESS_BASICS = [...BASICS, 'press/gesture/'];
const HTTP_CLIENT = '@angular/common/http';
/** What polling's folders have in common, and the part of http/ that needs no `HttpClient`. */
const POLL_BASICS = [
  ...BASICS,
  'polling/poll-keys',
  'polling/poll-options',
  'polling/poll-state',
  'http/api-error',
  'http/retry-policy',
  'http/dev-warnings',
  'http/zones',
];

/** Lets these files of the library import only from the paths named, and not from these packages. */
function layer(files, allowed, packages = []) {
  return {
    files: [`${SOURCE}/${files}.ts`],
    ignores: TESTS,
    rules: {
      'imports/only-from': ['error', join(root, SOURCE), allowed],
      'no-restricted-imports': ['error', { paths: packages, patterns: ['ngx-cadence'] }],
    },
  };
}

/** Lets a folder of polling import from itself and from these others. */
function pollingLayer(folder, others, { usesHttp = false } = {}) {
  const folders = [folder, ...others].map((name) => `polling/${name}/`);
  return usesHttp
    ? layer(`polling/${folder}/**/*`, [...POLL_BASICS, 'http/*', ...folders])
    : layer(`polling/${folder}/**/*`, [...POLL_BASICS, ...folders], [HTTP_CLIENT]);
}

export default defineConfig(
  globalIgnores(['dist', 'out-tsc', '.angular', 'test-results', 'tmp', 'projects/manual/examples']),
  {
    files: ['**/*.{js,mjs,cjs}'],
    extends: [eslint.configs.recommended],
    languageOptions: { globals: globals.node },
  },
  {
    files: ['**/*.ts'],
    extends: [
      eslint.configs.recommended,
      tseslint.configs.recommended,
      tseslint.configs.stylistic,
      angular.configs.tsRecommended,
    ],
    processor: angular.processInlineTemplates,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/explicit-module-boundary-types': 'error',
    },
  },
  {
    files: TESTS,
    ignores: ['**/*.{js,mjs,cjs,html}'],
    rules: {
      '@typescript-eslint/explicit-function-return-type': 'off',
      '@typescript-eslint/explicit-module-boundary-types': 'off',
      '@typescript-eslint/no-explicit-any': 'off',
      '@angular-eslint/prefer-standalone': 'off',
    },
  },
  {
    files: ['**/*.html'],
    extends: [angular.configs.templateRecommended, angular.configs.templateAccessibility],
    // A button with no type submits the form around it.
    rules: { '@angular-eslint/template/button-has-type': 'error' },
  },
  {
    // This page shows the library in an app that is built of NgModules.
    files: ['projects/demo/src/app/hold-to-repeat/*.ts'],
    rules: { '@angular-eslint/prefer-standalone': 'off' },
  },
  {
    files: ['projects/ngx-cadence/**/*.ts'],
    ignores: TESTS,
    plugins: { imports: { rules: importRules } },
    rules: { 'imports/no-circle': 'error' },
  },
  {
    // The inspector knows only what any app can: `ngx-cadence`, by that name.
    files: ['projects/ngx-cadence/devtools/**/*.ts'],
    ignores: TESTS,
    rules: { 'imports/only-from': ['error', join(root, 'projects/ngx-cadence'), ['devtools/']] },
  },
  layer('time/**/*', ['time/'], [HTTP_CLIENT]),
  layer('options/**/*', ['options/'], [HTTP_CLIENT]),
  layer('press/*', [...BASICS, 'press/'], [HTTP_CLIENT]),
  layer('press/gesture/**/*', PRESS_BASICS, [HTTP_CLIENT]),
  layer('press/repeat/**/*', [...PRESS_BASICS, 'press/repeat/'], [HTTP_CLIENT]),
  layer('press/long-press/**/*', [...PRESS_BASICS, 'press/long-press/'], [HTTP_CLIENT]),
  layer('press/stepper/**/*', [...PRESS_BASICS, 'press/repeat/', 'press/stepper/'], [HTTP_CLIENT]),
  layer('http/!(public-api)', [...BASICS, 'http/*']),
  layer('http/interceptors/**/*', [...BASICS, 'http/*', 'http/interceptors/']),
  layer('http/pages/**/*', [...BASICS, 'http/*', 'http/pages/']),
  layer('polling/*', [...BASICS, 'http/*', 'polling/']),
  layer('polling/poll-{keys,options,state}', POLL_BASICS, [HTTP_CLIENT]),
  pollingLayer('values', []),
  pollingLayer('loop', ['values']),
  pollingLayer('mutations', ['loop', 'values']),
  pollingLayer('tabs', ['mutations', 'loop', 'values']),
  pollingLayer('warnings', ['loop'], { usesHttp: true }),
  pollingLayer('requests', ['warnings', 'loop'], { usesHttp: true }),
  pollingLayer('sources', ['requests', 'warnings', 'loop'], { usesHttp: true }),
  pollingLayer('jobs', ['requests', 'warnings', 'loop'], { usesHttp: true }),
  pollingLayer('registry', ['sources', 'tabs', 'mutations', 'loop', 'values'], { usesHttp: true }),
  pollingLayer('signals', ['registry', 'sources', 'requests', 'warnings', 'loop', 'values']),
  pollingLayer('inspection', ['registry', 'loop', 'values']),
);
