import eslint from '@eslint/js';
import angular from 'angular-eslint';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const TESTS = ['**/*.spec.ts', '**/*.test.ts', '**/spec-support/**', 'e2e/**', 'e2e-package/**'];

/** Forbids a folder of the library to import from the others named, or from these packages. */
function layer(folder, above, packages = []) {
  const group = [...above.map((name) => `**/${name}/**`), '**/public-api', 'ngx-cadence'];
  const message = 'Imports run one way: polling -> http -> time, and press -> time.';
  return {
    files: [`projects/ngx-cadence/src/${folder}/**/*.ts`],
    ignores: TESTS,
    rules: {
      'no-restricted-imports': ['error', { paths: packages, patterns: [{ group, message }] }],
    },
  };
}

export default defineConfig(
  globalIgnores(['dist', 'out-tsc', '.angular', 'test-results', 'tmp']),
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
  },
  {
    // This page shows the library in an app that is built of NgModules.
    files: ['projects/demo/src/app/volume/*.ts'],
    rules: { '@angular-eslint/prefer-standalone': 'off' },
  },
  layer('time', ['press', 'http', 'polling'], ['@angular/common/http']),
  layer('press', ['http', 'polling'], ['@angular/common/http']),
  layer('http', ['press', 'polling']),
  layer('polling', ['press']),
);
