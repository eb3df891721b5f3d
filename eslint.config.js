import { readdirSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import ts from 'typescript-eslint';

/** A folder of src/ imports only from the folders before it. */
const layers = [
  'numerics',
  'data',
  'equations',
  'engines',
  'readers',
  'dynamics',
  'problems',
  'networks',
  'optimisers',
  'training',
  'methods',
  'scoring',
  'kinds',
  'analyses',
  'models',
  'experiment',
  'sweeps',
  'formats',
  'jobs',
  'benchmarks',
  'library',
  'workers',
  'page',
  'cli',
];
const portable = layers.slice(0, layers.indexOf('workers'));
const tests = ['**/*.test.{ts,tsx}', '**/fixtures/**'];

function layerRules(layer, index) {
  const later = layers.slice(index + 1).join('|');
  const patterns = [];
  if (later) {
    patterns.push({ regex: `^(\\.\\./)+(${later})(/|$)`, message: 'Imports go one way.' });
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

const pageRoot = fileURLToPath(new URL('src/page', import.meta.url));
/** Under the page's features, each of these imports only from those before it. */
const pageBase = ['kit', 'plots', 'state', 'figures', 'controls'];

/** Any other folder of src/page/ is a feature, which only shell/ may import. */
function pageRules() {
  const folders = readdirSync(pageRoot).filter((name) => !name.includes('.'));
  return folders
    .filter((folder) => folder !== 'shell')
    .map((folder) => {
      const below = pageBase.includes(folder)
        ? pageBase.slice(0, pageBase.indexOf(folder))
        : pageBase;
      return {
        files: [`src/page/${folder}/**`],
        plugins: { page: pagePlugin },
        rules: { 'page/imports': ['error', folder, ...below] },
      };
    });
}

/** Goes by where a path leads, and unlike no-restricted-imports it sees `import()` too. */
const pagePlugin = {
  rules: {
    imports: {
      meta: { schema: false },
      create: ({ filename, options: allowed, report }) => ({
        'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({
          source,
        }) {
          if (!source?.value?.startsWith('.')) return;
          const target = relative(pageRoot, resolve(dirname(filename), source.value));
          const [folder] = target.split(sep);
          if (folder === '..' || allowed.includes(folder)) return;
          const message = `Within the page, this folder may import only ${allowed.join(', ')}.`;
          report({ node: source, message });
        },
      }),
    },
  },
};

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
  { files: ['src/page/**'], ...reactHooks.configs.flat.recommended },
  layers.map(layerRules),
  pageRules(),
);
