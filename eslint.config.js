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
  'codegen',
  'equations',
  'engines',
  'data',
  'readers',
  'dynamics',
  'identification',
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
  const isPortable = portable.includes(layer);
  const patterns = [{ regex: '^(node:|react)', message: 'This runs in the page and in Node.' }];
  return {
    files: [`src/${layer}/**`],
    ignores: tests,
    plugins: { structure },
    rules: {
      'structure/layers': ['error', ...layers.slice(0, index + 1)],
      'no-restricted-imports': ['error', { patterns: isPortable ? patterns : [] }],
      'no-restricted-globals': ['error', ...(isPortable ? ['window', 'document'] : [])],
    },
  };
}

const sourceRoot = fileURLToPath(new URL('src', import.meta.url));
const pageRoot = resolve(sourceRoot, 'page');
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
        plugins: { structure },
        rules: { 'structure/page': ['error', folder, ...below] },
      };
    });
}

/** Which folders of `root` may be imported. Unlike no-restricted-imports, it follows paths and sees `import()`. */
function foldersRule(root) {
  return {
    meta: { schema: false },
    create: ({ filename, options: allowed, report }) => ({
      'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration'({
        source,
      }) {
        if (!source?.value?.startsWith('.')) return;
        const [folder] = relative(root, resolve(dirname(filename), source.value)).split(sep);
        if (folder === '..' || allowed.includes(folder)) return;
        report({ node: source, message: `Imports go one way: only from ${allowed.join(', ')}.` });
      },
    }),
  };
}

const structure = { rules: { layers: foldersRule(sourceRoot), page: foldersRule(pageRoot) } };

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
