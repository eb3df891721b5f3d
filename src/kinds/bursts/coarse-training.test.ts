import { expect, test } from 'vitest';
import { loadWasmEngine } from '../../engines/load-engine';
import { experimentOfLink } from '../../experiment/links/link';
import { presetFor } from '../../experiment/settings/presets';
import { trainAndScore } from '../../jobs/fixtures/train-and-score';
import { Run } from '../../jobs/run';
import { onGrid, withModel } from '../../models/model';
import { distance, norm } from '../../numerics/statistics';
import { parseStart } from '../../problems/initial-conditions/starts';
import { datasetOf } from '..';

const engine = await loadWasmEngine();
const SMALL =
  '#system=navier-stokes&bursts=4&snapshots=4&spin-up=1&horizon=2&test-runs=1&partitions=2&width=4&modes=3&steps=20';

const everyOther = (field, side) =>
  field.filter((_, i) => i % 2 === 0 && Math.floor(i / side) % 2 === 0);

test('training on a coarser grid is training on every other node', async () => {
  const experiment = experimentOfLink(`${SMALL}&grid=32&training-grid=16`);
  const dataset = datasetOf(experiment);
  const [set] = dataset.training;
  const cut = {
    ...dataset,
    training: [{ ...set, dimension: 256, states: everyOther(set.states, 32) }],
  };
  const stagesOf = async (settings, data) => {
    const run = await Run.start(settings, 'gdsg', data, engine);
    await run.advance(Infinity);
    return (await run.model()).stages;
  };
  expect(await stagesOf(experiment, dataset)).toEqual(
    await stagesOf(experimentOfLink(`${SMALL}&grid=16`), cut),
  );
});

test('an FNO’s prediction on a finer grid passes through its prediction on its own', async () => {
  const experiment = experimentOfLink(`${SMALL}&grid=16`);
  const { model } = await trainAndScore(experiment, 'baseline', datasetOf(experiment), engine);
  const move = (moved) =>
    withModel(engine, moved, async (flow, problem) => {
      const start = parseStart('0.3*sin(2*pi*x)*cos(2*pi*y)', problem);
      return (await flow.step(start, [1])).map((value, i) => value - start[i]);
    });
  const [coarse, fine] = [await move(model), await move(onGrid(model, 32))];
  expect(fine).toHaveLength(1024);
  expect(distance(everyOther(fine, 32), coarse) / norm(coarse)).toBeLessThan(1e-3);
});

test('no other backbone may change its grid', () => {
  expect(() => onGrid({ experiment: presetFor('inviscid-burgers') }, 128)).toThrow(
    'Only a Fourier',
  );
});
