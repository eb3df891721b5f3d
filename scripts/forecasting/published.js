// The table of public benchmarks in docs/results.md: `node scripts/forecasting/published.js FOLDER [NAME…]`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadModel, train } from '../../build/index.js';

const SEEDS = [1, 2, 3, 4, 5];
/** `warm` is the history that each benchmark allows, and `scale` takes its errors to `unit`. */
const BENCHMARKS = {
  silverbox: { tests: ['test-multisine', 'test-arrow'], warm: 50, scale: 1000, unit: 'mV' },
  'cascaded-tanks': { tests: ['test'], warm: 50, scale: 1, unit: 'V' },
  emps: { tests: ['test'], warm: 20, scale: 1000, unit: 'mm' },
};

const [folder, ...asked] = process.argv.slice(2);
const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];
const rounded = (value) => value.toPrecision(2);

console.log('| Benchmark | Median | Range | Time, with trials |\n| - | - | - | - |');
for (const name of asked.length > 0 ? asked : Object.keys(BENCHMARKS)) {
  const { tests, warm, scale, unit } = BENCHMARKS[name];
  const read = (part) => readFileSync(join(folder, `${name}-${part}.csv`), 'utf8');
  const data = read('train');
  const errors = tests.map(() => []);
  let [link, seconds] = [];
  for (const seed of SEEDS) {
    const began = performance.now();
    // No seed changes the trials, so the first run's link spares the others them.
    const [run] = await train(
      link
        ? { link, data, seed }
        : { data, seed, input: 'u', holdOut: 0, effort: 'high', loss: 'gdsg' },
    );
    seconds ??= (performance.now() - began) / 1000;
    link ??= run.link;
    const model = await loadModel(run.model);
    for (const [k, part] of tests.entries())
      errors[k].push(scale * (await model.predict({ data: read(part), warm })).rmse);
    console.error(name, seed, errors.map((each) => each.at(-1).toPrecision(3)).join(' '));
  }
  const medians = errors.map((each) => rounded(median(each))).join(' / ');
  const ranges = errors
    .map((each) => `${rounded(Math.min(...each))} to ${rounded(Math.max(...each))}`)
    .join(' / ');
  console.log(`| ${name} | ${medians} ${unit} | ${ranges} | ${Math.round(seconds)} s |`);
}
