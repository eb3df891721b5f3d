import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { loadWasmEngine } from '../engines/load-engine';
import { differences } from '../experiment/compare';
import { GALLERY_RECIPE, presetFor } from '../experiment/settings/presets';
import { scoreModel } from '../jobs/conclude';
import { datasetOf } from '../kinds';
import { PAPER_METHODS } from '../methods';
import { sum } from '../numerics/statistics';
import { SYSTEM_IDS } from '../problems/built-in';
import { readModelFile } from './read-model-file';

const textOf = (system, loss) => readFileSync(`public/gallery/${system}-${loss}.json`, 'utf8');
const everyModel = SYSTEM_IDS.flatMap((system) => PAPER_METHODS.map((loss) => [system, loss]));
/** `npm run check-gallery` takes every system. */
const IS_WHOLE = import.meta.env.MODE === 'gallery';
const recomputed = IS_WHOLE ? SYSTEM_IDS : ['linear', 'convection-diffusion'];
/** The fluid's test flows take over a minute to spin up. */
const begun = SYSTEM_IDS.filter((system) => IS_WHOLE || system !== 'navier-stokes');
const HOUR = 3_600_000;

test('the gallery holds seed 1 of every preset, within 8 MB', () => {
  for (const [system, loss] of everyModel) {
    const { model, status } = readModelFile(textOf(system, loss));
    const preset = { ...presetFor(system, GALLERY_RECIPE), loss: [loss], engine: 'wasm' };
    expect(differences(model.experiment, preset)).toEqual([]);
    expect(status).toBe('done');
  }
  expect(sum(everyModel.map((model) => textOf(...model).length))).toBeLessThan(8e6);
});

test.each(begun)(
  'the weights of %s give the first errors of the curve that is shown',
  { timeout: HOUR },
  async (system) => {
    const briefly = { horizon: 2, partitions: 2 };
    const dataset = datasetOf({ ...presetFor(system, GALLERY_RECIPE), ...briefly, bursts: 1 });
    for (const loss of PAPER_METHODS) {
      const { model, figures } = readModelFile(textOf(system, loss));
      const brief = { ...model, experiment: { ...model.experiment, ...briefly } };
      const { errors } = await scoreModel(await loadWasmEngine(), brief, dataset);
      expect(errors.slice(0, 2)).toEqual(figures.errors.slice(0, 2));
      expect(sum(figures.errors) / figures.errors.length).toEqual(figures.meanError);
    }
  },
);

test.each(recomputed)(
  'the weights of %s give the Ē and σ that are shown',
  { timeout: HOUR },
  async (system) => {
    // The test trajectories do not depend on the bursts, which are slow to make.
    const dataset = datasetOf({ ...presetFor(system, GALLERY_RECIPE), bursts: 1 });
    for (const loss of PAPER_METHODS) {
      const { model, figures } = readModelFile(textOf(system, loss));
      const { meanError, sigma } = await scoreModel(await loadWasmEngine(), model, dataset);
      const stored = [meanError, sigma].map((figure) => (Number.isFinite(figure) ? figure : NaN));
      expect(stored).toEqual([figures.meanError, figures.sigma]);
    }
  },
);
