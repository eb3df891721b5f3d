import type { Engine } from '../../engines/engine';
import { problemOf, withModel } from '../../experiment/build';
import type { Experiment } from '../../experiment/experiment';
import type { Model } from '../../experiment/model';
import { unsolvedPreset } from '../../experiment/settings/presets';
import { sidesOf } from '../../kinds';
import { type LoadedDynamics, withDynamics } from '../../methods/method';
import type { Dataset } from '../../data/dataset';
import { coarseSides } from '../../data/space';
import { assess, unassessed } from '../../scoring/assess';
import type { HeldOutTest } from '../../scoring/held-out-test';
import { fieldTest } from '../../kinds/fields/held-out-test';
import { seriesTest } from '../../kinds/series/held-out-test';
import type { Assessment } from '../../scoring/verdict';
import { learnedFlow } from './short-run';
import { choose } from './trials';

/** What `--loss linear` would train on this data, with no other setting. */
async function linearRival(dataset: Dataset, { data, seed }: Experiment): Promise<LoadedDynamics> {
  const experiment = await choose(
    { ...unsolvedPreset({ system: 'data', recipe: 'auto', data }), seed },
    'linear',
    dataset,
  );
  return learnedFlow(experiment, 'linear', problemOf(experiment, { dataset }), dataset);
}

function examFor({ experiment, loss }: Model, dataset: Dataset): HeldOutTest {
  if (!dataset.axes) return seriesTest(dataset);
  const longest = loss === 'linear' ? 0 : experiment.trainingGrid;
  return fieldTest(dataset, coarseSides(sidesOf(experiment), longest));
}

/** The verdict on a model of measurements. */
export async function assessModel(
  engine: Engine,
  model: Model,
  dataset: Dataset,
): Promise<Assessment> {
  const exam = examFor(model, dataset);
  if (exam.heldOutRows === 0) return unassessed(exam);
  return withModel(engine, model, async (flow) =>
    model.loss === 'linear'
      ? assess(flow, flow, exam, dataset)
      : withDynamics(await linearRival(dataset, model.experiment), (linear) =>
          assess(flow, linear, exam, dataset),
        ),
  );
}
