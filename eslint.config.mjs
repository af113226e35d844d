import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import ts from 'typescript-eslint';
import { layout } from './src/build/layout-rules.cjs';

/** From the top. A file of src/ imports only from its own layer and from those after it. */
const LAYERS = [
  ['cli/'],
  ['index.ts'],
  ['node/', 'compat/'],
  ['stream/'],
  ['json/', 'csv/'],
  ['query/'],
  ['formats/'],
  ['core/counted/'],
  ['core/index.ts', 'core/format/', 'core/stream/'],
  ['core/edit/'],
  ['core/write/'],
  ['core/read/'],
  ['core/decode/'],
  ['core/wire/'],
  ['core/search/'],
  ['core/values/'],
  ['core/bytes/'],
  ['core/errors.ts', 'core/options.ts'],
];

const FORMAT_NAMES = {
  ownedBy: {
    argdata: ['cli/tables/row-'],
    bipf: ['compat/bipf/'],
    bson: ['cli/ejson/'],
    cbor: ['cli/output/repair.ts'],
    json: [
      'json/',
      'query/shape/',
      'cli/input/json-',
      'cli/ejson/',
      'cli/edit/instructions.ts',
      'cli/commands/bench.ts',
      'stream/lines.ts',
    ],
    msgpack: ['cli/output/repair.ts'],
    tmframe: ['cli/commands/frames', 'cli/tables/frame-', 'cli/output/frame-', 'csv/frames/'],
  },
  // It is also a text that any format is written as.
  commonWords: ['json'],
};

const TESTS = ['**/*.test.ts', 'src/testing/**', 'spec-fixtures/**'];

export default defineConfig(
  { ignores: ['dist', 'coverage', '.fuzz', 'bench/.out', '**/node_modules'] },
  js.configs.recommended,
  {
    files: ['**/*.{js,mjs,cjs}'],
    languageOptions: {
      globals: Object.fromEntries(
        [
          ...Object.getOwnPropertyNames(globalThis),
          'require',
          'module',
          'exports',
          '__dirname',
          '__filename',
        ].map((name) => [name, 'readonly']),
      ),
    },
  },
  { files: ['**/*.ts'], extends: [ts.configs.recommended] },
  {
    files: ['src/**/*.ts', 'bench/**/*.ts'],
    ignores: [...TESTS, '**/*.as.ts'],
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
  {
    files: ['src/**/*.ts'],
    ignores: [...TESTS, '**/*.d.ts'],
    plugins: { layout },
    rules: {
      'layout/layers': ['error', LAYERS],
      'layout/no-circle': 'error',
      'layout/format-names': ['error', FORMAT_NAMES],
      'no-restricted-syntax': [
        'error',
        {
          selector: 'ExportNamedDeclaration > VariableDeclaration[kind!="const"]',
          message: 'The CommonJS build copies each export once, so an export is a constant.',
        },
      ],
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: [...TESTS, 'src/{cli,csv,node,compat}/**'],
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [{ regex: '^node:', message: 'This runs in browsers too.' }] },
      ],
    },
  },
  // A kernel exports a mutable global as `export let`, and its 64-bit literals are exact.
  {
    files: ['**/*.as.ts'],
    rules: { 'no-restricted-syntax': 'off', 'no-loss-of-precision': 'off', 'prefer-const': 'off' },
  },
);
