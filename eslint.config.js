import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from the folders before it. */
const layers = [
  'numerics',
  'solvers',
  'equations',
  'experiment',
  'systems',
  'data',
  'engines',
  'networks',
  'training',
  'evaluation',
  'runs',
  'benchmarks',
  'sweeps',
  'workers',
  'store',
  'ui',
  'cli',
];
const portable = layers.slice(0, layers.indexOf('workers'));
const tests = ['**/*.test.{ts,tsx}', '**/fixtures/**'];

function layerRules(layer, index) {
  const later = layers.slice(index + 1).join('|');
  const patterns = [];
  if (later) {
    patterns.push({ regex: `^(\\.\\./)+(${later})/`, message: 'Imports go one way.' });
  }
  if (portable.includes(layer)) {
    patterns.push({ regex: '^(node:|react)', message: 'This runs in the page and in Node.' });
  }
  return {
    files: [`src/${layer}/**`],
    ignores: tests,
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'no-restricted-globals': [
        'error',
        ...(portable.includes(layer) ? ['window', 'document'] : []),
      ],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'build', 'test-results'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.browser, ...globals.node } },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', eqeqeq: 'error' },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    ignores: tests,
    rules: { '@typescript-eslint/explicit-module-boundary-types': 'error' },
  },
  { files: ['src/ui/**'], ...reactHooks.configs.flat.recommended },
  layers.map(layerRules),
);
