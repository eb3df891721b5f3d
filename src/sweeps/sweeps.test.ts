import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { experimentOfLink, toLink } from '../experiment/links/link';
import { mergeResults } from '../formats/merge-results';
import { readResultFile, writeResultFile } from '../formats/sweep-result';
import { aggregate, describeRun, withVaried } from './aggregate';
import { sweepCommand, trainCommand } from './as-command';
import { countRuns, parseShard, planSweep, shardOf } from './plan';
import { STUDIES, sweepOfStudy } from './studies';
import { sweepLink, sweepOfLink } from './sweep';

const planOf = (settings) => planSweep(sweepOfLink(`#system=linear&${settings}`));
const idsOf = (runs) => runs.map(({ id }) => id).sort();
const TYPED = `system=equations&equations=${encodeURIComponent("sigma = 1\nq = 2\nx' = -sigma*q*x")}`;

function summaryOf({ experiment, loss }, figures = {}) {
  const { system, seed } = experiment;
  const run = {
    steps: 1,
    seconds: 1,
    stepsPerSecond: 1,
    meanError: seed,
    sigma: 1,
    status: 'done',
  };
  return { system, loss, seed, ...run, link: toLink(experiment), ...figures };
}

function filesOf({ sweep, runs }) {
  return runs.map((run) => ({ name: run.id, text: writeResultFile(sweep, summaryOf(run)) }));
}

test('Baseline and LISG are run once for all values of λ', () => {
  const plan = planOf('vary=lambda=0,1,2;bursts=5,10&seeds=4&seed=7');
  expect([plan.runs.length, countRuns(plan.sweep)]).toEqual([4 * (6 + 2 + 2), 40]);
  expect(plan.cells.map(({ runs }) => runs.length)).toEqual(Array(6).fill(12));
  expect(plan.runs.at(-1).experiment).toMatchObject({
    lambda: 2,
    bursts: 10,
    seed: 10,
    loss: ['gdsg'],
  });
  expect(describeRun(plan.sweep, plan.runs[0])).toBe('baseline, bursts 5, seed 7');
});

test('a sweep comes back from its link, and its ids ignore spelling and engine', () => {
  const plan = planOf('vary=lagMax=0.2,0.30;normalise=no,on;const.a11=0&seeds=2');
  expect(sweepOfLink(sweepLink(plan.sweep))).toEqual(plan.sweep);
  const again = planOf('vary=lag-max=.2,.3,0.3;normalise=off,on;a11=0&seeds=2&engine=wasm');
  expect([again.id, idsOf(again.runs)]).toEqual([plan.id, idsOf(plan.runs)]);
  expect(planOf('seeds=2').id).not.toBe(planOf('seeds=3').id);
});

test('varying the system brings its preset, and keeps what the user changed', () => {
  const { cells } = planOf('steps=77&vary=system=linear,pendulum');
  expect(cells.map(({ experiment: { steps, bursts } }) => [steps, bursts])).toEqual([
    [77, 10],
    [77, 100],
  ]);
});

test('a constant hides neither a setting nor a figure of the same name', () => {
  const { sweep, runs } = planOf(`${TYPED}&vary=sigma=3;const.q=4;q=6&loss=gdsg`);
  expect(runs[0].experiment.equations).toMatch(/sigma = 3\nq = 4/);
  expect(withVaried(sweep, runs[0], summaryOf(runs[0]))).toMatchObject({
    sigma: 1,
    'const.sigma': 3,
    'const.q': 4,
    q: 6,
  });
});

test.each([
  ['vary=lamda=1', 'neither a setting nor a constant'],
  ['vary=__proto__=1', 'neither a setting nor a constant'],
  ['vary=lambda', 'such as lambda='],
  ['vary=lambda=1,,2', 'must be a number'],
  ['vary=a11=1,99', 'from -10 to 10'],
  ['vary=lag-min=0.1,0.2', 'must not exceed'],
  ['vary=q=1;q=2', 'twice'],
  ['vary=engine=wasm', 'cannot vary'],
  ['vary=q=1,2&loss=lisg', 'GDSG alone'],
  ['seed=2147483647&seeds=2', 'seed must be'],
  ['vary=q=1,2&seeds=25001', '100,004 runs'],
])('%s is refused', (settings, cause) => {
  expect(() => planOf(settings)).toThrow(cause);
});

test('shards hold every run once, in even shares', () => {
  const plan = planOf('vary=q=1,2,3&seeds=5');
  const property = fc.property(fc.integer({ min: 1, max: 30 }), (count) => {
    const shards = Array.from({ length: count }, (_, i) =>
      shardOf(plan, parseShard(`${i + 1}/${count}`)),
    );
    expect(idsOf(shards.flat())).toEqual(idsOf(plan.runs));
    for (const { length } of shards) expect(Math.abs(length - 25 / count)).toBeLessThan(1);
  });
  fc.assert(property, { seed: 1, numRuns: 20 });
  for (const text of ['0/3', '4/3', '3', '']) expect(() => parseShard(text)).toThrow('I/N');
});

test('diverged runs are counted, and a blow-up counts against the median', () => {
  const plan = planOf('vary=q=1,2&seeds=3&loss=lisg,gdsg');
  const results = new Map(plan.runs.map((run) => [run.id, summaryOf(run)]));
  results.set(plan.runs[1].id, summaryOf(plan.runs[1], { status: 'diverged', meanError: null }));
  results.delete(plan.runs.at(-1).id);
  expect(aggregate(plan, results)).toMatchObject([
    { loss: 'lisg', values: [null], meanError: { median: 2, min: 1, max: 3 } },
    { values: [1], diverged: 1, meanError: { median: 3, values: [Infinity, 2, 3] } },
    { values: [2], missing: 1, meanError: { median: 1.5 } },
  ]);
  expect(aggregate(plan, new Map())[0].sigma.median).toBeNaN();
});

test('merging says what is missing, truncated or of another sweep', () => {
  const plan = planOf('vary=q=1,2&seeds=2');
  const [cut, ...rest] = filesOf(plan);
  const [other] = filesOf(planOf('noise=0.1'));
  const merged = mergeResults([other, { ...cut, text: cut.text.slice(0, -9) }, ...rest]);
  expect([merged.plan.id, merged.results.size, merged.missing]).toEqual([
    plan.id,
    7,
    [plan.runs[0]],
  ]);
  expect(merged.unreadable).toEqual([
    { name: cut.name, problem: expect.stringContaining('truncated') },
  ]);
  expect(merged.foreign).toMatchObject([{ name: other.name }]);
  expect(() => mergeResults([{ name: 'a', text: 'null' }])).toThrow('not a sweep result');
});

test('a sweep that was given more seeds merges as the larger one', () => {
  const [small, large] = [planOf('seeds=4'), planOf('seeds=5')];
  const merged = mergeResults([...filesOf(small), ...filesOf(large).slice(12)]);
  expect([merged.plan.id, merged.missing, merged.foreign]).toEqual([large.id, [], []]);
});

test('a result of version 1 still opens, and one of a newer version says so', () => {
  const text = readFileSync(new URL('fixtures/result-v1.json', import.meta.url), 'utf8');
  expect(mergeResults([{ name: 'sample', text }]).missing).toHaveLength(7);
  expect(() => readResultFile(JSON.stringify({ ...JSON.parse(text), version: 2 }))).toThrow(
    'newer',
  );
});

test.each(STUDIES)('the study $id has a plan', (study) => {
  expect(planSweep(sweepOfStudy(study)).cells.length).toBeGreaterThan(1);
});

test('a shell reads a copied command back word for word', ({ skip }) => {
  skip(process.platform === 'win32', 'Windows has no sh.');
  const wordsOf = (line) =>
    execFileSync('sh', ['-c', `printf '%s\\n' ${line}`], { encoding: 'utf8' })
      .trim()
      .split('\n');
  const measured = experimentOfLink(`#data=sha256.${'0'.repeat(64)}`);
  const name = `it's $HOME & "more".csv`;
  expect(wordsOf(trainCommand(measured, [name]))).toEqual([
    'osg-playground',
    'train',
    toLink(measured),
    '--data',
    name,
  ]);
  const { sweep } = planOf(`${TYPED}&vary=sigma=-1,2&seeds=3`);
  expect(wordsOf(sweepCommand(sweep)).slice(2, -2)).toEqual([
    toLink(sweep.base),
    '--vary',
    'sigma=-1,2',
    '--seeds',
    '3',
  ]);
});
