import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import tseslint from 'typescript-eslint';

/** The folders of the core. Each may import only from those before it. */
const layers = [
  'support',
  'errors',
  'text',
  'converter',
  'types',
  'decorators',
  'model',
  'plan',
  'engine',
  'schema',
  'features',
  'mapping',
  'formats',
  'calls',
];
const entryPoints = ['stream', 'contract', 'cli', 'integrations'];

const oneWayImports = layers.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: [
          {
            regex: `^(\\.\\./)+(${[...layers.slice(index + 1), ...entryPoints, 'serializer', 'index'].join('|')})(/|$)`,
            message: 'Folders import one way only: see docs/architecture.md.',
          },
          { regex: '^node:', message: 'The core uses no Node API.' },
        ],
      },
    ],
    'no-restricted-globals': ['error', 'Buffer', 'process', 'require'],
  },
}));

export default defineConfig(
  { ignores: ['**/dist', '**/coverage', '**/.cache'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { rules: { '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }] } },
  {
    files: ['test/**'],
    rules: { '@typescript-eslint/no-explicit-any': 'off', '@typescript-eslint/no-require-imports': 'off' },
  },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // A decorator looks at `arguments` to see whether it was called, without that showing in its signature.
  { files: ['src/decorators/**', 'src/formats/xml/decorators.ts'], rules: { 'prefer-rest-params': 'off' } },
  oneWayImports,
);
