import { expect, test } from 'vitest';
import { loadModel, train } from '../..';

/** Its logarithm swings as a sine, between 1/400 and 400. */
const at = (t) => [Math.exp(6 * Math.sin(t)), Math.cos(t)];
const DATA = ['t,n,v', ...Array.from({ length: 120 }, (_, i) => [i / 4, ...at(i / 4)])].join('\n');

test.each([
  [{ method: 'linear', hidden: 0 }, 0.01],
  [{ method: 'gdsg', recipe: 'fast', steps: 600, width: 12 }, 0.3],
])(
  'a state whose logarithm is learned keeps its small values too: %j',
  async (settings, tolerance) => {
    const [run] = await train({ data: DATA, log: 'n', partitions: 2, ...settings });
    const { states, times, warnings } = await (
      await loadModel(run.model)
    ).predict({ from: at(0), to: 6, lag: 0.25 });
    expect(
      Math.max(...states.map(([n], row) => Math.abs(Math.log(n / at(times[row])[0])))),
    ).toBeLessThan(tolerance);
    expect(warnings.join()).not.toMatch(/n is outside .* \(-/);
  },
);

test('a column that is not positive, or not there, is named', async () => {
  await expect(train({ data: DATA, log: 'v', method: 'linear' })).rejects.toThrow(
    /"v" is -.*no logarithm/,
  );
  await expect(train({ data: DATA, log: 'w', method: 'linear' })).rejects.toThrow(/names "w"/);
});
