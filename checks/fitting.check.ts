import { expect, test } from 'vitest';
import { fit } from '../src';
import {
  evenTimes,
  lorenz,
  preyAndPredators,
  solved,
  tableOf,
} from '../src/identification/fixtures/records';
import { Random } from '../src/numerics/random';
import { deviation } from '../src/numerics/statistics';
import { IS_QUICK, seeds } from './trials';

const RECORDS = 200;

const COVERED = [
  {
    equations: "N' = r*N*(1 - N/K)",
    truth: { r: 0.9, K: 50 },
    record: (seed, times = evenTimes(12, 10)) =>
      tableOf(
        ['N'],
        times,
        times.map((t) => [50 / (1 + 24 * Math.exp(-0.9 * t))]),
        { noise: 2, seed },
      ),
  },
  {
    equations: "x' = a*x - b*x*y\ny' = d*x*y - c*y",
    truth: { a: 0.55, b: 0.028, c: 0.8, d: 0.024 },
    record: (seed, times = evenTimes(21, 20)) =>
      tableOf(['x', 'y'], times, solved(preyAndPredators, [30, 4], times), {
        noise: [4, 1.5],
        seed,
      }),
  },
];

test.each(COVERED.slice(0, IS_QUICK ? 1 : undefined))(
  'the 95% intervals cover the truth about that often: $equations',
  async ({ equations, truth, record }) => {
    const hits = Object.fromEntries(Object.keys(truth).map((name) => [name, 0]));
    for (let seed = seeds(1)[0], done = 0; done < RECORDS; seed++, done++) {
      const { constants } = await fit({ equations, data: record(seed) });
      for (const [name, value] of Object.entries(truth))
        hits[name] += Number(constants[name].low < value && value < constants[name].high) / RECORDS;
    }
    console.log(hits);
    const coverage =
      Object.values(hits).reduce((sum, each) => sum + each) / Object.keys(hits).length;
    expect(coverage).toBeGreaterThan(0.92);
    expect(coverage).toBeLessThan(0.98);
  },
);

test.each(seeds(20))('Lorenz’s constants come back from x alone: seed %i', async (seed) => {
  const random = new Random(seed, 'Lorenz from x');
  const [start] = solved(lorenz, [1, 1, 20], [random.uniform(10, 20)]);
  const times = evenTimes(1001, 20);
  const states = solved(lorenz, start, times);
  const noise = 0.05 * deviation(states.map(([x]) => x));
  const truth = { sigma: 10, rho: 28, beta: 8 / 3 };
  const guesses = Object.entries(truth).map(
    ([name, value]) => `${name} = ${value * 2 ** random.uniform(-1, 1)}\n`,
  );
  const { constants, seconds } = await fit({
    equations: `${guesses.join('')}x' = sigma*(y - x)\ny' = x*(rho - z) - y\nz' = x*y - beta*z`,
    data: tableOf(['x'], times, states, { noise, seed }),
  });
  const errors = Object.entries(truth).map(([name, value]) => constants[name].value / value - 1);
  console.log(seed, errors.map((error) => error.toFixed(4)).join(' '), `${seconds.toFixed(1)} s`);
  expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.02);
});
