import { expect, test } from 'vitest';
import { median } from '../src/numerics/statistics';
import { OPENING } from '../src/page/state/opening';
import { seeds, trained } from './trials';

test('the opening race shows the law on nearly every seed', async () => {
  const races = [];
  for (const seed of seeds(20)) {
    const errorOf = async (loss) => (await trained({ ...OPENING, seed }, loss)).error;
    races.push({
      baseline: await errorOf('baseline'),
      lisg: await errorOf('lisg'),
      gdsg: await errorOf('gdsg'),
    });
  }
  const [baseline, lisg, gdsg] = ['baseline', 'lisg', 'gdsg'].map((loss) =>
    median(races.map((race) => race[loss])),
  );
  const factors = races.map((race) => race.baseline / race.gdsg);
  const [wins, factor] = [factors.filter((ratio) => ratio > 1).length, median(factors)];
  console.log({ baseline, lisg, gdsg, wins, factor });
  expect(wins).toBeGreaterThanOrEqual(0.9 * races.length);
  expect(factor).toBeGreaterThanOrEqual(3);
  expect(baseline).toBeGreaterThanOrEqual(0.05);
});
