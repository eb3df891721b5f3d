import type { MethodName } from '../methods';
import type { TrainedWeights } from '../networks/weights';
import { InputError, quote } from '../numerics/input-error';
import { dimensionOf } from '../data/space';
import { parseAcross } from '../problems/across';
import { changeExperiment } from './settings/change';
import { withConstantSet } from '../problems/constants';
import type { Experiment } from './experiment';
import { backboneOf, sidesOf } from '../kinds';

/** All that it takes to predict, as a plain value. */
export interface Model {
  experiment: Experiment;
  loss: MethodName;
  dimension: number;
  names: string[];
  /** One for each of the problem's lag regimes. */
  stages: TrainedWeights[];
}

/** The same weights on another grid. Throws an InputError unless the backbone fits any. */
export function onGrid(model: Model, grid: number): Model {
  const { experiment } = model;
  if (experiment.system === 'data')
    throw new InputError('A model of measurements predicts on their own grid.');
  if (!backboneOf(experiment)?.fitsAnyGrid)
    throw new InputError('Only a Fourier neural operator can predict on another grid.');
  const trainingGrid = Math.min(grid, experiment.trainingGrid || experiment.grid);
  const moved = changeExperiment(experiment, { grid, trainingGrid });
  const dimension = dimensionOf({ names: model.names, sides: sidesOf(moved) });
  return { ...model, experiment: moved, dimension };
}

/** The same weights at another value of a constant. Throws an InputError unless they learned it. */
export function withParameter(model: Model, name: string, text: string): Model {
  if (!parseAcross(model.experiment.across).has(name)) {
    throw new InputError(
      `This model was not trained across ${quote(name)}. Train one with --across ${name}=LOW:HIGH.`,
    );
  }
  return { ...model, experiment: withConstantSet(model.experiment, name, text) };
}
