import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { expect, test } from 'vitest';
import { METHOD_NAMES } from '../src/methods';

const sources = new Map(
  readdirSync('src', { recursive: true, encoding: 'utf8' })
    .map((name) => name.replaceAll('\\', '/'))
    .filter((name) => /\.(tsx?|css)$/.test(name) && !/\.test\.|fixtures\//.test(name))
    .map((name) => [name, readFileSync(`src/${name}`, 'utf8')]),
);

/** The files that a file imports, for their types too, and with `lazily` by `import()` as well. */
function importsOf(name, lazily = false) {
  const pattern = lazily ? /(?:from |import\(?) ?'(\.[^']*)'/g : /(?:from|import) '(\.[^']*)'/g;
  return [...sources.get(name).matchAll(pattern)].flatMap(([, path]) => {
    const stem = join(dirname(name), path);
    return [`${stem}.ts`, `${stem}.tsx`, `${stem}/index.ts`].filter((file) => sources.has(file));
  });
}

function reachedFrom(name, lazily, reached = new Set()) {
  for (const next of importsOf(name, lazily))
    if (!reached.has(next)) reachedFrom(next, lazily, reached.add(next));
  return reached;
}

/** The lines that match, outside the files that may have them. */
function linesWith(pattern, exempt) {
  return [...sources]
    .filter(([name]) => !exempt.test(name))
    .flatMap(([name, text]) =>
      text.split('\n').flatMap((line) => (pattern.test(line) ? `${name}: ${line.trim()}` : [])),
    );
}

/** The imports that lead into a private part from anywhere but itself and its registry. */
function trespassesInto(part, registry) {
  return [...sources.keys()].flatMap((name) =>
    importsOf(name, true)
      .filter((target) => part.test(target) && name !== registry)
      .filter((target) => !name.startsWith(part.exec(target)[0]))
      .map((target) => `${name} imports ${target}`),
  );
}

test('no imports run in a circle', () => {
  // A file whose imports are all gone goes too, so only circles and their users are left.
  const left = new Map([...sources.keys()].map((name) => [name, importsOf(name)]));
  expect(left.size).toBeGreaterThan(500);
  for (let before; left.size !== before;) {
    before = left.size;
    for (const [name, imports] of left)
      if (!imports.some((next) => left.has(next))) left.delete(name);
  }
  expect([...left.keys()].filter((name) => reachedFrom(name).has(name))).toEqual([]);
});

test('a saved model forecasts without experiment/', () => {
  const reached = [...reachedFrom('models/predict.ts', true)];
  expect(reached).toContain('kinds/series/forecast-file.ts');
  expect(reached.filter((name) => name.startsWith('experiment/'))).toEqual([]);
});

test('only its own file and the registry name a method', () => {
  const names = METHOD_NAMES.join('|');
  const naming = new RegExp(`['"\`](${names})['"\`]|--(${names})\\b|METHODS\\.\\w+(?!\\w*\\()\\b`);
  // The lessons are a list of experiments, as links are.
  const lines = linesWith(naming, /^methods\/|^page\/lessons\/content\//)
    // A preset lists the values that were tuned for each method.
    .filter((line) => !/^problems\/.*'[\w-]+': '[\w-]+=/.test(line));
  // "Linear" is also a system, a scale and a kind of line, and "sparse" an option of the readers.
  expect(
    lines.filter(
      (line) =>
        !/timedExperiment|lagScale|'log'|'spline'|zsmooth|Logarithmic|'drop'|'totals'/.test(line),
    ),
  ).toEqual([]);
  expect(trespassesInto(/^methods\/(?!index|method\.)[\w-]+/, 'methods/index.ts')).toEqual([]);
});

test('only its own folder and the registries ask which kind of data there is', () => {
  const asking = /system [=!]== 'data'|areFields\(|kindOf\(.*\) [=!]==|\.withHistory\b/;
  // The readers decide the kind, and packing writes it into links.
  const registries =
    /^kinds\/(index|packing\/|bursts\/|series\/|fields\/)|^readers\/|^data\/measured-fields/;
  expect(linesWith(asking, registries)).toEqual([]);
  expect(trespassesInto(/^kinds\/(bursts|series|fields)\//, 'kinds/index.ts')).toEqual([]);
});
