import { expect, test } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { distance } from '../../numerics/statistics';
import { ADAM_SETTINGS } from '../../optimisers/adam';
import { gapToDifferences, WINDOW_CASES, windowProblem } from './fixtures/window-problems';

const engine = await loadWasmEngine();

test.each(WINDOW_CASES)(
  '%s has the gradient that finite differences find (%s)',
  async (...each) => {
    expect(await gapToDifferences(windowProblem(engine, each), 8)).toBeLessThan(2e-3);
  },
);

test('a rollout that blows up leaves the weights and the optimiser sound', async () => {
  const { session, weights, evaluate } = windowProblem(engine, WINDOW_CASES[0]);
  const optimiser = session.adam({ ...ADAM_SETTINGS, clips: true });
  const first = await evaluate();
  optimiser.step(1, 0.01);
  for (const [i, scale] of [12, 1e9].entries()) {
    session.setWeights(weights.map((weight) => scale * weight));
    expect((await evaluate()).value < 1000 * first.value).toBe(false);
    optimiser.step(2 + i, 0.01);
  }
  session.setWeights(weights);
  for (let step = 4; step < 24; step++) {
    await evaluate();
    optimiser.step(step, 0.01);
  }
  expect((await evaluate()).value).toBeLessThan(0.7 * first.value);
  expect(distance(await session.weights(), weights)).toBeGreaterThan(0.1);
});
