import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import { readdirSync } from 'node:fs';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from its own layer and from those before it. */
const LAYERS = [['core'], ['formats'], ['query'], ['stream', 'text'], ['node', 'compat'], ['cli']];
const TESTS = ['**/*.test.ts', 'src/testing/**', 'spec-fixtures/**'];
const FORMATS = readdirSync(new URL('src/formats', import.meta.url)).filter((name) => !name.includes('.'));

function layer(files, folders, needsNode) {
  const patterns = [
    {
      regex: `^(\\.\\./)+(${[...folders, 'testing', 'index'].join('|')})(/|$)`,
      message: 'Imports run one way: see docs/architecture.md.',
    },
  ];
  if (!needsNode) patterns.push({ regex: '^node:', message: 'This layer runs in browsers too.' });
  return { files, ignores: TESTS, rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const above = (level) => LAYERS.slice(level + 1).flat();

export default defineConfig(
  { ignores: ['dist', 'coverage', '.fuzz', '**/node_modules'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        [...Object.getOwnPropertyNames(globalThis), 'require', 'module', 'exports', '__dirname'].map(
          (name) => [name, 'readonly'],
        ),
      ),
    },
  },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts'],
    ignores: TESTS,
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      // Wire constants are enums, and are compared with bytes.
      '@typescript-eslint/no-unsafe-enum-comparison': 'off',
      '@typescript-eslint/no-unsafe-enum-assignment': 'off',
      '@typescript-eslint/no-duplicate-enum-values': 'off',
      '@typescript-eslint/prefer-literal-enum-member': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  { rules: { curly: ['error', 'multi-line'], 'no-eval': 'error', 'no-new-func': 'error' } },
  LAYERS.flatMap((folders, level) =>
    layer(
      folders.map((folder) => `src/${folder}/**`),
      above(level),
      level >= 4,
    ),
  ),
  FORMATS.map((name) =>
    layer([`src/formats/${name}/*.ts`], [...above(1), ...FORMATS.filter((other) => other !== name)]),
  ),
  // Only the command takes this file in.
  layer(['src/text/csv-reader.ts'], above(3), true),
);
