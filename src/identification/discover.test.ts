import { expect, test } from 'vitest';
import { discover, fit, loadModel, train } from '..';
import { toCsv } from '../data/csv';
import { parseEquations } from '../equations/parse-equations';
import { Random } from '../numerics/random';
import { evenTimes, preyAndPredators, solved, tableOf } from './fixtures/records';

const TIMES = evenTimes(200, 10);
const record = (names, rate, start, noise, times = TIMES) =>
  tableOf(names, times, solved(rate, start, times), { noise });

/** The found right-hand side, at a state that the data need not have come near. */
function rateOf({ equations }, state) {
  const rate = new Float64Array(state.length);
  parseEquations(equations).program.run(state, rate);
  return [...rate];
}

function expectRate(found, rate, state, tolerance = 0.03) {
  const truth = rate(state);
  rateOf(found, state).forEach((value, i) =>
    expect(Math.abs(value / truth[i] - 1)).toBeLessThan(tolerance),
  );
}

test('two species, whose model then forecasts from another start', async () => {
  const found = await discover({
    data: record(['prey', 'fox'], preyAndPredators, [30, 4], 0.5, evenTimes(200, 20)),
  });
  expect([found.terms, found.verdict]).toEqual([4, 'good']);
  expectRate(found, preyAndPredators, [150, 100]);
  const { states } = await (await loadModel(found.model)).predict({ from: [10, 10], to: 3 });
  expect(states.at(-1)[0] / solved(preyAndPredators, [10, 10], [3])[0][0]).toBeCloseTo(1, 1);
  const lengths = found.alternatives.map(({ terms }) => terms);
  expect(lengths).toEqual(lengths.toSorted());
  expect(lengths[0]).toBeLessThan(4);
});

test('a damped pendulum, from its angle alone', async () => {
  const pendulum = ([angle, speed]) => [speed, -4 * Math.sin(angle) - 0.3 * speed];
  const found = await discover({ data: record(['angle'], pendulum, [2.5, 0], 0.03) });
  expect(found.terms).toBe(2);
  expectRate(found, pendulum, [5, 3]);
});

test('a constant inside a term of the user’s', async () => {
  const uptake = ([s]) => [(-1.5 * s) / (2 + s)];
  const found = await discover({ data: record(['s'], uptake, [8], 0.01), terms: 'poly1,x/(K+x)' });
  expect(found.terms).toBe(1);
  expectRate(found, uptake, [30]);
});

test('an input', async () => {
  const force = (t) => Math.sin(t) + Math.sin(2.7 * t);
  const states = solved(([y, t]) => [2 * force(t) - 0.5 * y, 1], [1, 0], TIMES).map(([y, t]) => [
    y,
    force(t),
  ]);
  const found = await discover({
    data: tableOf(['y', 'u'], TIMES, states, { noise: [0.02, 0] }),
    input: 'u',
  });
  expect(found.alternatives.find(({ isBest }) => isBest).equations).toMatch(
    /^y' = -0\.(49|5)\d*\*y \+ (1\.99|2)[\d.]*\*u\n$/,
  );
});

test('a chaotic map', async () => {
  let x = 0.3;
  const rows = Array.from({ length: 100 }, (_, n) => [n, (x = 3.9 * x * (1 - x))]);
  const found = await discover({ data: toCsv(['n', 'x'], rows) });
  expect([found.terms, parseEquations(found.equations).isMap]).toEqual([2, true]);
  expectRate(found, ([x]) => [3.9 * x * (1 - x)], [3], 1e-3);
});

test('a state that dies away does not hide the others', async () => {
  const random = new Random(1, 'relative noise');
  const states = TIMES.map((t) =>
    [Math.exp(-3 * t), 1 + 0.6 * t].map((value) => value * (1 + 0.05 * random.normal())),
  );
  expectRate(
    await discover({ data: tableOf(['a', 'b'], TIMES, states) }),
    ([a]) => [-3 * a, 0.6],
    [4, 20],
    0.05,
  );
});

test.each([0, 1])('noise, and its running sum, have no law: %i', async (memory) => {
  const random = new Random(1, 'no law');
  let value = 0;
  const data = tableOf(
    ['x'],
    TIMES,
    TIMES.map(() => [(value = memory * value + random.normal())]),
  );
  const { verdict, advice } = await discover({ data });
  expect([verdict, advice]).toEqual(['failed', [expect.stringMatching(/^No simple equations/)]]);
});

test('it says when one run cannot decide', async () => {
  const pendulum = ([angle, speed]) => [speed, -4 * Math.sin(angle)];
  const { advice, alternatives } = await discover({
    data: record(['x', 'v'], pendulum, [0.1, 0], 0.003),
  });
  expect(advice.join()).toMatch(/cannot tell these equations/);
  expect(alternatives.filter(({ isAsGood }) => isAsGood).length).toBeGreaterThan(1);
});

test('Burgers’ equation, from its closed form through noise', async () => {
  const [nu, random] = [0.1, new Random(1, 'field noise')];
  const xs = evenTimes(65, 2 * Math.PI).slice(0, -1);
  // Cole and Hopf's transform of a sum of decaying waves.
  const u = (x, t) => {
    const [a, b] = [0.7 * Math.exp(-nu * t), 0.2 * Math.exp(-4 * nu * t)];
    return (
      (2 * nu * (a * Math.sin(x) + 2 * b * Math.sin(2 * x + 1))) /
      (1 + a * Math.cos(x) + b * Math.cos(2 * x + 1))
    );
  };
  const rows = evenTimes(100, 8).flatMap((t) =>
    xs.map((x) => [t, x, u(x, t) + 0.002 * random.normal()]),
  );
  const data = toCsv(['t', 'x', 'u'], rows);
  const found = await discover({ data });
  expect(found.equations).toMatch(/^u_t = c1\*u_xx - c2\*u\*u_x\n/);
  const fitted = await fit({ data, equations: 'u_t = nu u_xx - c u u_x' });
  for (const ratio of [
    found.constants.c1.value / nu,
    found.constants.c2.value,
    fitted.constants.nu.value / nu,
    fitted.constants.c.value,
  ])
    expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
});

test('it races on bursts with uneven lags', async () => {
  const [run] = await train({
    system: 'pendulum',
    method: 'sparse',
    bursts: 30,
    testRuns: 20,
    partitions: 2,
    horizon: 20,
  });
  expect(run.terms).toBe(3);
  expect(run.meanError).toBeLessThan(1e-5);
});

test.each([
  [{ terms: 'poly9' }, /goes up to poly7/],
  [{ terms: 'trigs' }, /neither a family/],
  [{ data: 't,x\n0,1\n1,2\n2,4\n3,5' }, /at least 8/],
])('bad input is named: %j', async (settings, cause) => {
  await expect(
    discover({ data: record(['x'], ([x]) => [-x], [1], 0.01), ...settings }),
  ).rejects.toThrow(cause);
});
