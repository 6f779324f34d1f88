import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig, globalIgnores } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';
import { oneWayImports } from './scripts/one-way-imports.js';

export default defineConfig(
  globalIgnores(['dist', '__testfixtures__', 'test/fixtures']),
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ['src/**', 'transforms/**'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { layout: { rules: { 'one-way-imports': oneWayImports } } },
    rules: {
      'layout/one-way-imports': 'error',
      '@typescript-eslint/explicit-module-boundary-types': 'error',
      // Adapters, rules and remedies are plain objects of closures, and none of them reads `this`.
      '@typescript-eslint/unbound-method': 'off',
    },
  },
  {
    files: ['templates/**/*.{js,ts,tsx}', 'demo/**/*.{ts,tsx}'],
    extends: [reactHooks.configs.flat.recommended],
    languageOptions: { globals: globals.browser },
  },
);
