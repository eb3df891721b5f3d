import { expect, test } from 'vitest';
import { rollout } from '../../dynamics/rollout';
import { loadWasmEngine } from '../../engines/load-engine';
import { shortRun } from '../../jobs/fixtures/short-run';
import { withModel } from '../../models/model';
import { rootMeanSquare } from '../../numerics/statistics';

const HEAT = `system=equations&equations=${encodeURIComponent('u_t = 0.1 u_xx - 0.5 u_x')}`;

async function rippleAfter(steps, jitter) {
  const { model } = await shortRun(`${HEAT}&steps=600&bursts=500&horizon=2&jitter=${jitter}`);
  const ripple = Float64Array.from({ length: model.dimension }, (_, i) => 0.01 * Math.sin(i * i));
  const { states } = await withModel(await loadWasmEngine(), model, (flow) =>
    rollout(flow, ripple, Array(steps).fill(model.experiment.lagMax)),
  );
  return rootMeanSquare(states.at(-1).map((value, i, all) => value - all.at(i - 1)));
}

test('jitter teaches a network to damp ripples that its data never showed', async () => {
  expect(await rippleAfter(200, 0.01)).toBeLessThan(0.003);
  expect(await rippleAfter(200, 0)).not.toBeLessThan(0.01);
});
